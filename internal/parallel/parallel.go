// Package parallel spreads work over the cores. A panic in the work comes out
// on the goroutine that asked for it, where a caller can recover from it.
package parallel

import (
	"iter"
	"runtime"
)

// outcome is what one job returned, or panicked with.
type outcome[T any] struct {
	result   T
	panicked func()
}

// Map yields job(0) to job(n-1) in order, while the next few are being made.
// The jobs must not depend on each other.
func Map[T any](n int, job func(i int) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		if n == 1 {
			yield(job(0))
			return
		}
		var running []chan outcome[T]
		next := 0
		for range n {
			for next < n && len(running) <= runtime.GOMAXPROCS(0) {
				running = append(running, start(job, next))
				next++
			}
			first := <-running[0]
			running = running[1:]
			if first.panicked != nil {
				first.panicked()
			}
			if !yield(first.result) {
				return
			}
		}
	}
}

func start[T any](job func(i int) T, i int) chan outcome[T] {
	done := make(chan outcome[T], 1) // so that a job that nobody waits for can end
	go func() {
		var o outcome[T]
		defer func() {
			if cause := recover(); cause != nil {
				o.panicked = func() { panic(cause) }
			}
			done <- o
		}()
		o.result = job(i)
	}()
	return done
}
