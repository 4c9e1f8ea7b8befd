package main

import (
	"strings"
	"testing"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
)

func TestHelpFitsOneScreenAndNamesEveryFlag(t *testing.T) {
	for _, cmd := range commands() {
		flags, _ := cmd.flagSet(new(console))
		lines := strings.Split(strings.TrimSuffix(cmd.help(flags, false), "\n"), "\n")
		assert.LessOrEqual(t, len(lines), screenHeight, cmd.name)
		for _, line := range lines {
			assert.LessOrEqual(t, len(line), screenWidth, line)
		}
		flags.VisitAll(func(f *pflag.Flag) {
			if !f.Hidden && f.Name != "help" {
				assert.Contains(t, strings.Join(lines, "\n"), "--"+f.Name, cmd.name)
			}
		})
		for _, name := range cmd.common {
			assert.NotNil(t, flags.Lookup(name), name)
		}
	}
}
