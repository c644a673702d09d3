# Renders the `ruby` of each case in markup.json with Action View, and keeps the output as `expected`.
# Run it after adding a case: ruby test/helpers/rails/record-markup.rb
require "active_support/all"
require "action_view"
require "action_dispatch"
require "json"

# The defaults of a new Rails app.
ActionView::Base.automatically_disable_submit_tag = false
ActionView::Helpers::FormHelper.form_with_generates_ids = true
ActionView::Helpers::FormHelper.form_with_generates_remote_forms = false
ActionView::Helpers::FormTagHelper.default_enforce_utf8 = false
Time.zone = "UTC"

ModelName = Struct.new(:param_key, :human, :i18n_key)

# A record with the fields of a JSON object, as rails.test.ts makes it.
class Record < OpenStruct
  def self.of(value)
    return value.map { |item| of(item) } if value.is_a?(Array)
    return value unless value.is_a?(Hash)
    value.key?("$date") ? Time.zone.parse(value["$date"]) : new(value.transform_values { |item| of(item) })
  end

  def model_name
    name = self["$class"].underscore
    ModelName.new(name, name.humanize, name)
  end

  def to_model = self
  def to_key = id && [id]
  def persisted? = !id.nil?
end

path = File.join(__dir__, "markup.json")
cases = JSON.parse(File.read(path))
data = JSON.parse(File.read(File.join(__dir__, "markup-data.json"))).transform_values { |value| Record.of(value) }
cases.each do |sample|
  view = ActionView::Base.with_empty_template_cache.new(ActionView::LookupContext.new([]), data, nil)
  view.define_singleton_method(:protect_against_forgery?) { false }
  sample["expected"] = view.render(inline: sample["ruby"], locals: data.symbolize_keys)
end
File.write(path, "#{JSON.pretty_generate(cases)}\n")
