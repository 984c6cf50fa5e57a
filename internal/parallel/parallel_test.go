package parallel

import (
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
)

func TestMapKeepsTheOrder(t *testing.T) {
	for _, n := range []int{0, 1, 2, 100} {
		var want []int
		for i := range n {
			want = append(want, i*i)
		}
		if got := slices.Collect(Map(n, func(i int) int { return i * i })); !slices.Equal(got, want) {
			t.Errorf("%d jobs give %v", n, got)
		}
	}
}

func TestFirstJobMayEndLast(t *testing.T) {
	secondDone := make(chan bool)
	job := func(i int) int {
		if i == 0 {
			<-secondDone
		} else {
			close(secondDone)
		}
		return i
	}
	if got := slices.Collect(Map(2, job)); !slices.Equal(got, []int{0, 1}) {
		t.Errorf("got %v", got)
	}
}

func TestMapStopsEarly(t *testing.T) {
	var started atomic.Int64
	for range Map(100_000, func(int) int64 { return started.Add(1) }) {
		break
	}
	if got, most := int(started.Load()), runtime.GOMAXPROCS(0)+1; got > most {
		t.Errorf("%d jobs were started, want at most %d", got, most)
	}
}

func TestPanicReachesTheCallerInItsTurn(t *testing.T) {
	for _, c := range []struct{ jobs, failing int }{{1, 0}, {10, 0}, {10, 3}, {10, 9}} {
		job := func(i int) int {
			if i >= c.failing {
				panic(i)
			}
			return i
		}
		yielded := 0
		var cause any
		func() {
			defer func() { cause = recover() }()
			for range Map(c.jobs, job) {
				yielded++
			}
		}()
		if cause != c.failing || yielded != c.failing {
			t.Errorf("%+v: recovered %v after %d results", c, cause, yielded)
		}
	}
}
