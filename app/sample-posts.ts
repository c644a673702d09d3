export const SAMPLE_POSTS = [
  {
    title: "Layouts, partials & regions",
    publishedAt: new Date("2026-09-14T09:00:00Z"),
    body: `This page is views/posts/show.html.erb, inside layouts/application.html.erb. Its title and its sidebar are regions: the page fills them, and the layout prints them wherever it likes.

Edit either file while the server runs, and the browser refreshes itself.`,
  },
  {
    title: 'Why <script>alert("hi")</script> is only a title',
    publishedAt: new Date("2026-10-02T12:30:00Z"),
    body: `The compiler reads the HTML around each tag. A value in text is escaped, a value in a script becomes JSON, and a link that would run code leads nowhere.

Nothing in these templates asks for that. Try to break it with a post of your own.`,
  },
  {
    title: "Feeds for readers in Zürich, Łódź and Αθήνα",
    publishedAt: new Date("2026-11-20T16:45:00Z"),
    body: `The RSS feed, the Atom feed and the sitemap are TypeScript functions that write to an XML builder. Whatever a post holds, even ]]> or a stray ampersand & such, they stay well-formed.

One action serves this list as HTML, RSS or Atom. The extension, or the Accept header, chooses.`,
  },
];
