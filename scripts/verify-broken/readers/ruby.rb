# Prints a digest of the code of each file named on stdin, or `-` where it does not compile.
require 'digest'
require 'ripper'

$VERBOSE = nil

def text?(node) = node.is_a?(Array) && node[0] == :@tstring_content

# The words of `%w[]` are counted; the pieces of a string, between its interpolations, are not.
def without_text(node, counts_text = false)
  return node.b if node.is_a?(String)
  return node unless node.is_a?(Array)
  return nil if text?(node) || (node.size == 2 && node.all?(Integer))

  children = counts_text ? node : node.reject { |child| text?(child) }
  children.map { |child| without_text(child, node[0] == :array) }
end

$stdin.each_line(chomp: true) do |path|
  source = File.binread(path).delete_prefix("\xEF\xBB\xBF".b).force_encoding('utf-8')
  RubyVM::InstructionSequence.compile(source)
  puts Digest::SHA1.hexdigest(without_text(Ripper.sexp(source)).inspect)
rescue SyntaxError, ArgumentError, EncodingError
  puts '-'
end
