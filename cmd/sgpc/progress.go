package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"sgpc"
	"sgpc/internal/number"
	"sgpc/internal/output/report"
	"sgpc/internal/words"
)

// refresh is how often the progress line is drawn. Quicker work shows none.
const refresh = 200 * time.Millisecond

// A progress is one line on a terminal that says what is going on. A nil
// progress shows nothing.
type progress struct {
	terminal io.Writer
	width    int
	began    time.Time
	start    sync.Once

	mu               sync.Mutex
	heading, message string
	// drawn is the length of the line now on the screen.
	drawn int
}

// newProgress returns nil unless file is a terminal.
func newProgress(file *os.File) *progress {
	width := terminalWidth(file)
	if width == 0 || os.Getenv("TERM") == "dumb" {
		return nil
	}
	return &progress{terminal: file, width: width, began: time.Now()}
}

// terminalWidth returns 0 unless file is a terminal.
func terminalWidth(file *os.File) int {
	const usual = 80
	if !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 1 {
		return width
	}
	return usual
}

// describeProgress puts the figures first, as a narrow terminal cuts off the end.
func describeProgress(at sgpc.Progress) string {
	if math.IsInf(at.Best, 1) {
		return at.Activity
	}
	line := at.Criterion + " " + number.Short(at.Best)
	if !math.IsInf(at.Bound, 0) {
		line += fmt.Sprintf(", bound %s, gap %s", number.Short(at.Bound), words.Percent(report.Gap(at.Best, at.Bound)))
	}
	return line + ": " + at.Activity
}

func (p *progress) show(message string) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.message = message
	p.start.Do(func() {
		go func() {
			for range time.Tick(refresh) {
				p.draw()
			}
		}()
	})
}

// title sets what stands before each message.
func (p *progress) title(heading string) {
	if p != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.heading = heading
	}
}

func (p *progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.message == "" {
		return
	}
	line := []rune(fmt.Sprintf("%.0fs  %s", time.Since(p.began).Seconds(), p.heading+p.message))
	line = line[:min(len(line), p.width-1)]
	_, _ = fmt.Fprintf(p.terminal, "\r%-*s", p.drawn, string(line))
	p.drawn = len(line)
}

// clear wipes the line, which stays away until the next show.
func (p *progress) clear() {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.drawn > 0 {
		_, _ = fmt.Fprintf(p.terminal, "\r%s\r", strings.Repeat(" ", p.drawn))
	}
	p.message, p.drawn = "", 0
}
