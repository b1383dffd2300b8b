// Prints a digest of the tokens of each file named on stdin, or `-` where it does not scan.
package main

import (
	"bufio"
	"crypto/sha1"
	"fmt"
	"go/scanner"
	"go/token"
	"os"
)

func main() {
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		source, err := os.ReadFile(paths.Text())
		var tokens scanner.Scanner
		tokens.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
		digest := sha1.New()
		for _, kind, text := tokens.Scan(); kind != token.EOF; _, kind, text = tokens.Scan() {
			fmt.Fprintf(digest, "%d%q", kind, text)
		}
		if err != nil || tokens.ErrorCount > 0 {
			fmt.Println("-")
		} else {
			fmt.Printf("%x\n", digest.Sum(nil))
		}
	}
}
