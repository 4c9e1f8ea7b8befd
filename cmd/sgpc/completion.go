package main

import (
	"embed"
	"io"
	"strings"
	"text/template"

	"github.com/spf13/pflag"
)

//go:embed completion
var completionScripts embed.FS

func completionCommand() *command {
	return &command{
		name: "completion", operands: "SHELL", words: []string{"bash", "zsh", "fish"},
		summary: "print a completion script for bash, zsh or fish",
		details: `Prints a script that completes sgpc's commands, flags and their values in SHELL: bash, zsh or fish.`,
		examples: `eval "$(sgpc completion bash)"    # in ~/.bashrc
eval "$(sgpc completion zsh)"     # in ~/.zshrc, after compinit
sgpc completion fish > ~/.config/fish/completions/sgpc.fish`,
		define: func(c *console, _ *pflag.FlagSet) action {
			return func(operands []string) error {
				script, err := completionScripts.ReadFile("completion/" + operands[0] + ".tmpl")
				if err != nil {
					return err
				}
				parsed, err := template.New("").Parse(string(script))
				if err != nil {
					return err
				}
				return c.write(standardStream, func(w io.Writer) error { return parsed.Execute(w, completions()) })
			}
		},
	}
}

// A completion is what the templates know of a command. Words are joined by blanks.
type completion struct {
	Name, Summary, Words string
	// Files says that its operands are files.
	Files bool
	Flags []flagCompletion
}

type flagCompletion struct {
	Long, Short, Help, Words string
	// Value says that the flag takes a value, and File that the value is a file.
	Value, File bool
}

// completions describes the commands from their real flag sets.
func completions() []completion {
	// Without these characters, a description needs no escaping in any shell.
	plain := strings.NewReplacer("'", "", "[", "(", "]", ")")
	var all []completion
	for _, cmd := range commands() {
		entry := completion{cmd.name, plain.Replace(cmd.summary), strings.Join(cmd.words, " "), cmd.words == nil, nil}
		flags, _ := cmd.flagSet(new(console))
		flags.VisitAll(func(f *pflag.Flag) {
			if f.Hidden {
				return
			}
			_, help := pflag.UnquoteUsage(f)
			help, _, _ = strings.Cut(help, " (default")
			help, _, _ = strings.Cut(help, ":")
			_, file := f.Annotations[fileKey]
			words := strings.Join(f.Annotations[choicesKey], " ")
			entry.Flags = append(entry.Flags, flagCompletion{f.Name, f.Shorthand, plain.Replace(help), words,
				f.NoOptDefVal == "", file})
		})
		all = append(all, entry)
	}
	return all
}
