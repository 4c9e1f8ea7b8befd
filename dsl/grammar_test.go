package dsl

import (
	"encoding/json"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/input/graphfile"
)

func content(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func TestGrammarPageHasTheParsersKeywords(t *testing.T) {
	productions, _, _ := strings.Cut(content(t, "grammar.txt"), "Tokens are")
	assert.Equal(t, keywords, literals(productions))
}

func TestManualCoversEveryStatementAndFormat(t *testing.T) {
	for _, keyword := range statements {
		assert.Contains(t, content(t, "../docs/language.md"), "| `"+keyword)
	}
	for _, format := range graphfile.Formats() {
		assert.Contains(t, content(t, "../docs/inputs.md"), "`"+format+"`")
	}
}

func TestTextMateGrammarHasTheParsersKeywords(t *testing.T) {
	text := content(t, "../editors/syntaxes/sgp.tmLanguage.json")
	require.True(t, json.Valid([]byte(text)))
	// Keywords, and nothing else, stand in groups of the form ((?i:a|b)).
	var all, leading []string
	for _, match := range regexp.MustCompile(`(\^\\\\s\*)?\(\(\?i:([a-z|]+)\)\)`).FindAllStringSubmatch(text, -1) {
		words := strings.Split(match[2], "|")
		if all = append(all, words...); match[1] != "" {
			leading = append(leading, words...)
		}
	}
	all = append(all, strings.Fields("% ( ) , * + - <= >= =")...)
	assert.Equal(t, keywords, slices.Compact(slices.Sorted(slices.Values(all))))
	assert.ElementsMatch(t, slices.Concat(statements, []string{"minimise"}), leading)
}
