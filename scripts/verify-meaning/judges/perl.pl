# Prints a digest of the tokens of each file named on stdin, or `-` where it does not parse.
# PPI reads Perl without running it, which `perl -c` cannot do.
use strict;
use warnings;
use Digest::SHA 'sha1_hex';
use PPI;

sub meaning {
    my ($token) = @_;
    return $token->literal if $token->isa('PPI::Token::QuoteLike::Words');
    # The gap between the two parts of `s{a} {b}` belongs to neither.
    return ($token->get_match_string, $token->get_substitute_string, sort keys %{ $token->get_modifiers })
      if $token->isa('PPI::Token::Regexp::Substitute');
    return ($token->content, $token->heredoc) if $token->isa('PPI::Token::HereDoc');
    return $token->significant || $token->isa('PPI::Token::Data') ? $token->content : ();
}

while (my $path = <STDIN>) {
    chomp $path;
    my $document = PPI::Document->new($path);
    # PPI takes the globs `*/` and `*"` for the start of a pattern or a string.
    undef $document if $document && $document->serialize =~ m{= \*[/"]\s*;};
    print $document ? sha1_hex(join "\0", map { meaning($_) } $document->tokens) : '-', "\n";
}
