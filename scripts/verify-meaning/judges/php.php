<?php
// Prints a digest of the tokens of each file named on stdin, or `-` where it does not parse.
foreach (file('php://stdin', FILE_IGNORE_NEW_LINES) as $path) {
    try {
        $kept = [];
        foreach (@token_get_all(file_get_contents($path), TOKEN_PARSE) as $token) {
            [$kind, $text] = is_array($token) ? $token : [0, $token];
            if (!in_array($kind, [T_WHITESPACE, T_COMMENT, T_DOC_COMMENT])) {
                $kept[] = in_array($kind, [T_OPEN_TAG, T_CLOSE_TAG, T_START_HEREDOC]) ? rtrim($text) : $text;
            }
        }
        echo sha1(serialize($kept)), "\n";
    } catch (CompileError $error) {
        echo "-\n";
    }
}
