// Answers the lines of adapter/regex_driver.py.
package main

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strings"
)

var compiled *regexp.Regexp
var limits = regexp.MustCompile("too large|too deeply|invalid repeat count")

func compile(pattern []byte) string {
	var failure error
	if compiled, failure = regexp.Compile(string(pattern)); failure == nil {
		return "ok"
	}
	cause, _, _ := strings.Cut(failure.Error(), ": `")
	if limits.MatchString(cause) {
		return "limit " + cause
	}
	return "refused " + cause
}

func search(text []byte) string {
	return strings.Trim(fmt.Sprint(compiled.FindSubmatchIndex(text)), "[]")
}

func main() {
	fmt.Println(strings.TrimPrefix(runtime.Version(), "go"))
	handlers := map[string]func([]byte) string{"compile": compile, "search": search}
	input := bufio.NewReader(os.Stdin)
	for {
		line, failure := input.ReadString('\n')
		if failure != nil {
			return
		}
		words := strings.Fields(line)
		var replies []string
		for _, word := range words[1:] {
			digits, _, _ := strings.Cut(word, ":")
			text, _ := hex.DecodeString(digits)
			replies = append(replies, handlers[words[0]](text))
		}
		fmt.Println(strings.Join(replies, ";"))
	}
}
