// The English nouns that the regular rules get wrong. In each list, a word that starts with `-` also
// matches as the end of a longer word, so `-shoe` covers `horseshoe`.

/** Pairs of a singular and a plural. Of two pairs with one singular, the first gives the plural. */
export const IRREGULAR = `
  -person:people -child:children ox:oxen foot:feet -tooth:teeth goose:geese -mouse:mice louse:lice
  -woodlouse:woodlice -quiz:quizzes whiz:whizzes fez:fezzes axis:axes testis:testes genus:genera corpus:corpora
  -matrix:matrices -vertex:vertices -index:indices appendix:appendixes appendix:appendices
  -criterion:criteria -phenomenon:phenomena alumnus:alumni stimulus:stimuli nucleus:nuclei locus:loci
  cactus:cacti fungus:fungi radius:radii syllabus:syllabuses syllabus:syllabi octopus:octopuses octopus:octopi
  -knife:knives -wife:wives life:lives afterlife:afterlives -half:halves calf:calves elf:elves -self:selves
  -shelf:shelves -wolf:wolves leaf:leaves flyleaf:flyleaves
  cloverleaf:cloverleaves -loaf:loaves sheaf:sheaves thief:thieves hoof:hooves
  scarf:scarves wharf:wharves dwarf:dwarves`;

/** These end in -um, and their plural in -a. */
export const LATIN = `
  -datum -medium -bacterium -stratum addendum alluvium aquarium arboretum atrium auditorium cambium colloquium
  compendium consortium cranium crematorium curriculum dictum effluvium emporium equilibrium erratum gymnasium
  honorarium millennium moratorium ovum paramecium planetarium podium quantum sanatorium sanitarium septum
  cilium desideratum labium solarium spectrum stadium symposium terrarium ultimatum`;

/** These end in -sis, and their plural in -ses. */
export const GREEK = `
  -lysis -thesis -gnosis -crisis -synopsis -emphasis -genesis -stasis -neurosis -psychosis -morphosis -biosis
  basis oasis ellipsis nemesis catharsis exegesis hypnosis thrombosis apotheosis amanuensis`;

/** These are singular although they end in one s. Their plural adds -es. */
export const SINGULAR_IN_S = `
  -status -virus -campus -bonus -focus -census -saurus -alias -canvas -plus -opus lens bus minibus omnibus
  airbus syllabus abacus acanthus anus apparatus arbutus cactus calculus callus caucus chorus circus citrus
  colossus consensus corpus crocus discus esophagus eucalyptus exodus fetus foetus fungus genius genus gladiolus
  hiatus hibiscus hippopotamus ignoramus impetus isthmus lotus minus narcissus nautilus nexus nucleus onus papyrus
  phallus platypus plexus prospectus radius rebus rhombus ruckus rumpus sarcophagus sinus stylus terminus thymus
  incubus nimbus umbilicus cannabis uterus walrus atlas bias gas teargas fracas pancreas whereas amaryllis chrysalis clematis dais epidermis -glottis
  ibis iris mantis -polis marquis pelvis penis portcullis proboscis trellis cosmos rhinoceros thermos summons yes`;

/** These end in -o, and their plural adds -es. */
export const O_TAKES_ES = `
  -hero -potato -tomato -buffalo echo veto torpedo embargo domino mosquito volcano tornado dingo no`;

/** These only add -s, although their plural looks as if it had lost more. */
export const ONLY_S = `
  -shoe -canoe aloe doe floe foe hoe backhoe oboe roe sloe throe toe tiptoe mistletoe woe
  ache -cache -headache backache bellyache earache heartache stomachache toothache -stache avalanche brioche
  cliche cloche creche douche -fiche niche pastiche psyche quiche tranche
  crevasse demitasse finesse impasse mousse posse bouillabaisse -pickaxe
  -movie -cookie -zombie -calorie die lie pie tie magpie potpie necktie bowtie auntie beanie biggie birdie boogie
  bookie brasserie brownie budgie collie coolie cootie coterie curie cutie eyrie foodie freebie genie goalie groupie
  hippie homie hoodie indie junkie laddie lassie menagerie newbie oldie patisserie pixie prairie quickie reverie
  roadie rookie rotisserie selfie smoothie sortie sweetie techie veggie yuppie
  -epoch -stomach -tech czech eunuch loch matriarch monarch oligarch patriarch triptych flyby standby why
  -human -german -roman -talisman -shaman -ottoman caiman cayman doberman
  -specimen -abdomen -regimen omen amen lumen stamen hymen ramen acumen bitumen
  albumen cognomen cyclamen dolmen semen`;

/** These have no other form. The inflection package knows several hundred more. */
export const UNCOUNTABLE = `
  -sheep -fish series miniseries timeseries -species news deer reindeer killdeer -aircraft -spacecraft -software -hardware -firmware -middleware
  bison chaos chassis corps crossroads gallows headquarters jeans lava measles moose mumps offspring pasta police
  salmon swine tennis trout athletics economics ethics genetics gymnastics linguistics mathematics physics
  academia ammonia amnesia anemia anesthesia dementia dyslexia euphoria feta hysteria inertia insomnia leukemia
  magenta magnesium malaria malice marginalia memorabilia nostalgia paranoia paraphernalia pneumonia regalia
  ricotta sepia strife suburbia trivia`;

/** The inflection package takes these as uncountable, but apps count them. */
export const COUNTABLE = "aid fuel iron irony jam litter marble soap soil timber trust";
