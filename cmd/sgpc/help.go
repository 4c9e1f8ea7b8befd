package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// The screen that --help fits.
const screenWidth, screenHeight = 100, 24

// help returns the text of "sgpc help" if it is to be whole, and otherwise that of
// --help: the first paragraph, the common flags, and as many examples as there is room for.
func (cmd *command) help(flags *pflag.FlagSet, whole bool) string {
	details := cmd.details
	if !whole {
		details, _, _ = strings.Cut(details, "\n\n")
	}
	text := fmt.Sprintf("Usage: %s %s [flags]\n\n%s\n", cmd.title(), cmd.operands, details)
	if cmd.name == rootName {
		text += "\nCommands (each has its own --help):\n"
		for _, other := range commands()[1:] {
			text += fmt.Sprintf("  sgpc %-28s%s\n", other.name+" "+other.operands, other.summary)
		}
	}
	text += "\nFlags:\n" + cmd.describeFlags(flags, whole) + "\nExamples:\n"
	for i, example := range strings.Split(cmd.examples, "\n") {
		if whole || i == 0 || strings.Count(text, "\n") < screenHeight {
			text += "  " + example + "\n"
		}
	}
	return text
}

func (cmd *command) describeFlags(flags *pflag.FlagSet, whole bool) string {
	if whole || cmd.common == nil {
		return flags.FlagUsagesWrapped(screenWidth)
	}
	common := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	common.SortFlags = false
	rest := []string{"  See '" + strings.Replace(cmd.title(), "sgpc", "sgpc help", 1) + "' for"}
	flags.VisitAll(func(f *pflag.Flag) {
		switch last := &rest[len(rest)-1]; {
		case slices.Contains(cmd.common, f.Name):
			common.AddFlag(f)
		case f.Hidden, f.Name == "help":
		case len(*last+" --"+f.Name) <= screenWidth:
			*last += " --" + f.Name
		default:
			rest = append(rest, "  --"+f.Name)
		}
	})
	return common.FlagUsagesWrapped(screenWidth) + strings.Join(rest, "\n") + "\n"
}
