# Prints a digest of the syntax tree of each file named on stdin, or `-` where it does not parse.
require 'digest'
require 'ripper'

def without_positions(node)
  return node.b.gsub("\r\n", "\n") if node.is_a?(String)
  return node unless node.is_a?(Array)

  node.size == 2 && node.all?(Integer) ? nil : node.map { |child| without_positions(child) }
end

$stdin.each_line(chomp: true) do |path|
  source = File.binread(path).force_encoding('utf-8')
  tree = Ripper.sexp(source)
  puts tree ? Digest::SHA1.hexdigest([without_positions(tree), source.b[/^__END__\r?\n(.*)/m, 1]].inspect) : '-'
rescue ArgumentError, EncodingError
  puts '-'
end
