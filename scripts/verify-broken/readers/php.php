<?php
// Prints digests of the code and the doubt of each file named on stdin, or `-` where it does not parse.
const DROPPED = [T_WHITESPACE, T_COMMENT, T_DOC_COMMENT, T_ENCAPSED_AND_WHITESPACE];
const WITHOUT_TEXT = [T_CONSTANT_ENCAPSED_STRING, T_OPEN_TAG, T_CLOSE_TAG, T_START_HEREDOC, T_END_HEREDOC];

function read(string $source): string
{
    $code = [];
    $outputs = [];
    $isTemplate = false;
    // The command-line interpreter skips a `#!` line.
    foreach (@PhpToken::tokenize(preg_replace('/^#!.*\n/', '', $source), TOKEN_PARSE) as $token) {
        if ($token->is(T_INLINE_HTML)) {
            $outputs[] = count($code);
            $isTemplate = $isTemplate || trim($token->text) !== '';
        } elseif (!$token->is(DROPPED)) {
            $code[] = $token->is(WITHOUT_TEXT) ? $token->id : $token->text;
        }
    }
    // A template prints anyway: whether output in a new place hurts depends on when its headers are sent.
    return sha1(serialize([$code, $isTemplate ?: $outputs])) . ' ' . sha1(serialize($outputs));
}

foreach (file('php://stdin', FILE_IGNORE_NEW_LINES) as $path) {
    try {
        echo read(file_get_contents($path)), "\n";
    } catch (CompileError $error) {
        echo "-\n";
    }
}
