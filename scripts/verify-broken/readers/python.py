"""Reads each file named on stdin as the language in argv[1]. Prints digests of its code and its doubt, or `-`."""
import ast
import hashlib
import importlib.util
import sys
import warnings
from xml.parsers import expat


def read_python(source):
    # `compile` lets undecodable bytes pass in a comment, but `python FILE` does not.
    importlib.util.decode_source(source)
    compile(source, "source", "exec", dont_inherit=True)
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.JoinedStr):
            node.values = [value for value in node.values if not isinstance(value, ast.Constant)]
        elif isinstance(node, ast.Constant) and isinstance(node.value, (str, bytes)):
            node.value = node.value[:0]
    return ast.dump(tree), None


def read_yaml(source):
    quoted_keys = []

    def outline(node, is_key=False):
        if isinstance(node, yaml.MappingNode):
            return node.tag, [(outline(key, True), outline(value)) for key, value in node.value]
        if isinstance(node, yaml.SequenceNode):
            return node.tag, [outline(item) for item in node.value]
        if is_key and node.style:
            quoted_keys.append(node.value)
        is_text = node.style or (not is_key and node.tag == "tag:yaml.org,2002:str")
        # The style tells when quotes have become part of the value.
        return node.tag, node.style, None if is_text else node.value

    return [outline(document) for document in yaml.compose_all(source, yaml.CSafeLoader)], quoted_keys


def read_toml(source):
    # A bare key with a stray character is refused, so only a quoted one can differ.
    keys = []

    def outline(value):
        if isinstance(value, dict):
            keys.extend(value)
            return tuple(map(outline, value.values()))
        if isinstance(value, list):
            return list(map(outline, value))
        return "" if isinstance(value, str) else value

    return outline(tomllib.loads(source.decode())), keys


def read_xml(source):
    # Only a schema says whether text may stand where there was none.
    tags, with_text = [], set()
    parser = expat.ParserCreate()
    parser.StartElementHandler = lambda name, attributes: tags.append((name, list(attributes)))
    parser.EndElementHandler = tags.append
    parser.CharacterDataHandler = lambda text: text.strip(" \t\r\n") and with_text.add(len(tags))
    parser.Parse(source, True)
    return tags, sorted(with_text)


refusals = (SyntaxError, ValueError, LookupError, RecursionError, MemoryError, expat.ExpatError)
language = sys.argv[1]
if language == "yaml":
    import yaml

    refusals += (yaml.YAMLError,)
elif language == "toml":
    import tomllib
read = {"python": read_python, "yaml": read_yaml, "toml": read_toml, "xml": read_xml}[language]

warnings.simplefilter("ignore")
for path in sys.stdin.read().splitlines():
    with open(path, "rb") as file:
        content = file.read()
    try:
        print(*(hashlib.sha1(ascii(part).encode()).hexdigest() for part in read(content)))
    except refusals:
        print("-")
