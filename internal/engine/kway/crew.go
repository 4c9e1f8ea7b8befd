package kway

import (
	"runtime"
	"sync"

	"sgpc/internal/engine/method"
)

const (
	// A worker reports after each stint of work, and may be so many reports ahead.
	stint        = 2 * method.Millisecond
	reportsAhead = 8
)

// A report has the work since the last one, and any partition worth offering.
type report struct {
	work  int64
	found *solution
}

// inParallel runs a job on each worker, and reports whether all came to their end.
// It takes their reports in turn, so that what is offered within a given amount of
// work does not depend on the machine. Once the task stops, the workers' goroutines
// exit from within [worker.spend].
func (s *search) inParallel(job func(w *worker, lane int)) bool {
	return s.runLanes(s.task.Spend, job)
}

func (s *search) runLanes(spend func(work int64) bool, job func(w *worker, lane int)) bool {
	var running sync.WaitGroup
	quit := make(chan struct{})
	defer running.Wait()
	defer close(quit)
	var lanes [method.Cores]chan report
	for lane, w := range s.workers {
		lanes[lane] = make(chan report, reportsAhead)
		w.due = w.work + stint
		w.report = func() {
			select {
			case lanes[lane] <- report{w.work - (w.due - stint), w.found}:
				w.due, w.found = w.work+stint, nil
			case <-quit:
			}
			select {
			case <-quit:
				runtime.Goexit()
			default:
			}
		}
		running.Go(func() {
			defer close(lanes[lane])
			job(w, lane)
			w.report()
		})
	}
	for busy := true; busy; {
		busy = false
		longest := int64(0)
		for _, lane := range lanes {
			r, open := <-lane
			busy, longest = busy || open, max(longest, r.work)
			s.offer(r.found)
		}
		if !spend(longest) {
			return false
		}
	}
	return true
}
