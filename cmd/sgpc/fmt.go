package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/pflag"

	"sgpc/dsl"
	"sgpc/internal/compile"
	"sgpc/internal/input/textfile"
)

func fmtCommand() *command {
	return &command{
		name: "fmt", operands: "MODEL...",
		summary: "tidy model files, or show what was understood",
		details: `Prints each MODEL in the standard layout. Comments and order are kept, and so is the meaning.`,
		examples: `sgpc fmt -w model.sgp
sgpc fmt --check *.sgp
sgpc fmt --expand karate.graph --capacity 10`,
		common: []string{"write", "check", "expand"},
		define: func(c *console, flags *pflag.FlagSet) action {
			job := &fmtJob{console: c}
			flags.BoolVarP(&job.rewrite, "write", "w", false, "replace each file instead of printing it")
			flags.BoolVar(&job.check, "check", false,
				"list the files that would change, and exit with 1 if there are any")
			flags.BoolVar(&job.expand, "expand", false,
				"print the model as it was understood, with no references to files")
			job.overrides = modelFlags(flags)
			return job.run
		},
	}
}

type fmtJob struct {
	*console
	rewrite, check, expand bool
	overrides              *dsl.Options
}

// run goes on after a bad file, so that one run reports them all.
func (job *fmtJob) run(paths []string) error {
	if err := job.checkUsage(paths); err != nil {
		return err
	}
	if job.expand {
		source, err := job.load(paths[0], *job.overrides)
		if err != nil {
			return err
		}
		return job.write(standardStream, source.Expand)
	}
	var outcome error
	for _, path := range paths {
		changed, err := job.format(path)
		if closedPipe(err) || errors.Is(err, context.Canceled) {
			return cmp.Or(outcome, err)
		}
		if err != nil {
			job.fail(err)
		}
		if err != nil || changed && job.check {
			outcome = exitCode(exitFailed)
		}
	}
	return outcome
}

func (job *fmtJob) checkUsage(paths []string) error {
	switch {
	case job.rewrite && job.check, job.expand && (job.rewrite || job.check):
		return usagef("choose one of -w, --check and --expand")
	case job.expand && len(paths) > 1:
		return usagef("--expand takes one MODEL, as its output is one model")
	case !job.expand && *job.overrides != dsl.Options{}:
		return usagef("flags such as --capacity need --expand; formatting never changes a model")
	case job.rewrite && slices.Contains(paths, standardStream):
		return usagef("-w cannot replace standard input; leave it out to print the result")
	}
	for _, path := range paths {
		if extension := compile.Extension(path); !job.expand && extension != "" && extension != "sgp" {
			return usagef("%s is not a .sgp file; to see a graph file as a model, add --expand", path)
		}
	}
	return nil
}

func (job *fmtJob) format(path string) (changed bool, err error) {
	text, err := readFrom(job.console, path, readFile, readAll)
	if err != nil {
		return false, err
	}
	tidy, err := dsl.Format(displayName(path), text)
	if err != nil {
		return false, err
	}
	changed = !bytes.Equal(text, tidy)
	switch {
	case !job.check && !job.rewrite:
		err = job.writeText(standardStream, contents(tidy))
	case job.check && changed:
		err = job.print(displayName(path) + "\n")
	case changed:
		err = job.write(path, contents(tidy))
	}
	return changed, err
}

func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	if !isCompressed(path) {
		return readAll(path, file)
	}
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return readAll(path, unzipped)
}

// readAll stops one byte past the size limit, which leaves the refusal to dsl.Format.
func readAll(_ string, r io.Reader) ([]byte, error) {
	return io.ReadAll(io.LimitReader(r, textfile.MaxSize+1))
}
