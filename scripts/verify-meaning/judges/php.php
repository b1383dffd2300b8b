<?php
// Prints a digest of the syntax tree of each file named on stdin, or `-` where it does not parse.
// The ast extension hands over the compiler's own tree, in which heredocs have lost their margins.
function meaning($node, string $source)
{
    if (!$node instanceof ast\Node) {
        return $node;
    }
    if ($node->kind === ast\AST_HALT_COMPILER) {
        return substr($source, $node->children['offset']);
    }
    $children = array_diff_key($node->children, ['docComment' => true]);
    return [$node->kind, $node->flags, array_map(fn ($child) => meaning($child, $source), $children)];
}

foreach (file('php://stdin', FILE_IGNORE_NEW_LINES) as $path) {
    try {
        $source = file_get_contents($path);
        $tree = @ast\parse_code($source, max(ast\get_supported_versions(true)));
        echo sha1(serialize(meaning($tree, $source))), "\n";
    } catch (CompileError $error) {
        echo "-\n";
    }
}
