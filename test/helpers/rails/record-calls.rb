# Asks Rails what each call in some .jsonl files prints, and writes the answers back:
#   ruby test/helpers/rails/record-calls.rb test/helpers/rails/*.jsonl
# A line is [helper, arguments, output].
require "json"
require "active_support/all"
require "action_view"
require "action_dispatch"

Encoding.default_external = Encoding::UTF_8
I18n.enforce_available_locales = false

def to_ruby(value)
  return value.map { |item| to_ruby(item) } if value.is_a?(Array)
  return value unless value.is_a?(Hash)
  return Regexp.new(value["$regexp"]) if value.key?("$regexp")
  return value["$raw"].html_safe if value.key?("$raw")
  return Date.parse(value["$day"]) if value.key?("$day")
  return Time.iso8601(value["$time"]).in_time_zone(@zone) if value.key?("$time")

  value.except("timeZone").to_h do |name, option|
    symbol = %w[roundMode type protocol].include?(name) || (name == "format" && %w[default short long].include?(option))
    [name.include?(".") ? name : name.underscore.to_sym, symbol ? option.underscore.to_sym : to_ruby(option)]
  end
end

def print_call(view, helper, args)
  @zone = (args.last.is_a?(Hash) && args.last["timeZone"]) || "UTC"
  args = to_ruby(args)
  args[0] = args[0].to_sym if helper == "autoDiscoveryLinkTag"
  options = args.last.is_a?(Hash) ? args.pop : {}
  receiver = %w[humanize titleize].include?(helper) ? args.shift : view
  ERB::Util.html_escape(receiver.public_send(helper.underscore, *args, **options)).to_str
end

view = ActionView::Base.empty
view.define_singleton_method(:send_preload_links_header) { |*| nil }
ARGV.each do |path|
  lines = File.readlines(path).map do |line|
    helper, args = JSON.parse(line)
    JSON.generate([helper, args, print_call(view, helper, args)])
  end
  File.write(path, "#{lines.join("\n")}\n")
end
