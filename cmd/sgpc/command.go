package main

import (
	"io"
	"slices"

	"github.com/spf13/pflag"
)

// A command is one thing that sgpc does.
type command struct {
	name string
	// operands is the synopsis of its arguments, as in "MODEL [PARTITION]".
	operands string
	// words lists what its operand may be, if that is not a file.
	words    []string
	summary  string
	details  string
	examples string
	// common names the flags that --help describes, if not all.
	common []string
	// define declares the flags, and returns the action that uses their values.
	define func(c *console, flags *pflag.FlagSet) action
}

type action func(operands []string) error

// commands returns every command. The first is run when none is named.
func commands() []*command {
	return []*command{
		compileCommand(), checkCommand(), solveCommand(), sweepCommand(), decodeCommand(), verifyCommand(),
		drawCommand(), fmtCommand(), genCommand(), completionCommand(),
	}
}

// rootName is the command that need not be named.
const rootName = "compile"

func commandNames() []string {
	var names []string
	for _, cmd := range commands() {
		names = append(names, cmd.name)
	}
	return names
}

func chooseCommand(args []string) (*command, []string) {
	switch {
	case len(args) == 0:
	case args[0] == "help":
		args = slices.Concat(args[1:], []string{"--help"})
	case args[0] == "version":
		args = []string{"--version"}
	}
	all := commands()
	for _, cmd := range all {
		if len(args) > 0 && args[0] == cmd.name {
			return cmd, args[1:]
		}
	}
	return all[0], args
}

func (cmd *command) title() string {
	if cmd.name == rootName {
		return "sgpc"
	}
	return "sgpc " + cmd.name
}

// flagSet returns the command's flags, and the action bound to them.
func (cmd *command) flagSet(c *console) (*pflag.FlagSet, action) {
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	act := cmd.define(c, flags)
	flags.BoolP("help", "h", false, "print this help")
	if cmd.name == rootName {
		flags.Bool("version", false, "print the version")
	}
	return flags, act
}

func (cmd *command) execute(c *console, args []string) error {
	flags, act := cmd.flagSet(c)
	err := flags.Parse(args)
	if cmd.name == rootName {
		if err := misplacedCommand(flags.Args()); err != nil {
			return err
		}
	}
	switch {
	case err != nil:
		return cmd.flagError(flags, err)
	case flags.Changed("help"):
		return c.print(cmd.help(flags, c.wholeHelp))
	case flags.Changed("version"):
		return c.print("sgpc " + version() + "\n")
	case cmd.name == rootName && len(args) == 0:
		c.say("%s", cmd.help(flags, false))
		return exitCode(exitUsage)
	}
	if err := cmd.checkOperands(flags.Args()); err != nil {
		return err
	}
	return act(flags.Args())
}
