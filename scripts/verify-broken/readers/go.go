// Prints a digest of the code of each file named on stdin, or `-` where gofmt's parser refuses it.
package main

import (
	"bufio"
	"crypto/sha1"
	"fmt"
	"go/parser"
	"go/scanner"
	"go/token"
	"os"
)

func read(path string) string {
	source, err := os.ReadFile(path)
	if err != nil {
		panic(err)
	}
	if _, err := parser.ParseFile(token.NewFileSet(), path, source, 0); err != nil {
		return "-"
	}
	var tokens scanner.Scanner
	tokens.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
	digest := sha1.New()
	for _, kind, text := tokens.Scan(); kind != token.EOF; _, kind, text = tokens.Scan() {
		if kind == token.STRING {
			text = ""
		}
		fmt.Fprintf(digest, "%d%q", kind, text)
	}
	return fmt.Sprintf("%x", digest.Sum(nil))
}

func main() {
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		fmt.Println(read(paths.Text()))
	}
}
