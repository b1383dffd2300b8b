# Prints a digest of the tokens and the POD of each file named on stdin, or `-` where it does not parse.
# PPI reads Perl without running it, which `perl -c` cannot do.
use strict;
use warnings;
use Digest::SHA 'sha1_hex';
use PPI;
use Pod::Simple::SimpleTree;

sub meaning {
    my ($token) = @_;
    return $token->literal if $token->isa('PPI::Token::QuoteLike::Words');
    # The gap between the two parts of `s{a} {b}` belongs to neither.
    return ($token->get_match_string, $token->get_substitute_string, sort keys %{ $token->get_modifiers })
      if $token->isa('PPI::Token::Regexp::Substitute');
    return ($token->content, $token->heredoc) if $token->isa('PPI::Token::HereDoc');
    return $token->significant || $token->isa('PPI::Token::Data') ? $token->content : ();
}

# Elements and their text as a formatter gets them, with tabs expanded. Trailing whitespace does not show.
sub flattened {
    my ($node) = @_;
    return $node =~ s/[ \t]+$//gmr =~ s/\n+\z//r unless ref $node;
    my ($name, undef, @children) = @$node;
    return ($name, map { flattened($_) } @children);
}

sub documentation {
    my ($path) = @_;
    my $parser = Pod::Simple::SimpleTree->new;
    $parser->accept_targets('*');
    $parser->no_errata_section(1);
    return map { utf8::encode(my $bytes = $_); $bytes } flattened($parser->parse_file($path)->root // '');
}

while (my $path = <STDIN>) {
    chomp $path;
    my $document = $path =~ /\.pod$/ ? PPI::Document->new : PPI::Document->new($path);
    # PPI takes the globs `*/` and `*"` for the start of a pattern or a string.
    undef $document if $document && $document->serialize =~ m{= \*[/"]\s*;};
    # It also takes an assignment that begins its line for POD, sees a data section after the end, and misses a heredoc
    # in a replacement.
    undef $document if $document && $document->serialize =~ m{\$\w+\s*^=\w | ^__END__\b.*^__DATA__ | /<<\w+/e}msx;
    print $document ? sha1_hex(join "\0", documentation($path), map { meaning($_) } $document->tokens) : '-', "\n";
}
