package linop

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// linger is how long a helper watches for the next product before it sleeps. Waking a thread takes
// about as long as a product with 1000 rows.
const linger = 200 * time.Microsecond

// crew shares the parts of a task between its caller and the helpers, who take them as they are free.
type crew struct {
	do func(part, count int)
	// ticket holds the count of parts in its upper half and the next part in its lower. A helper who
	// arrives late thus gets a part of the current task or nothing.
	ticket   atomic.Uint64
	finished atomic.Int64
}

// helpers returns the channel on which they wait. They start with the first large product.
var helpers = sync.OnceValue(func() chan<- *crew {
	calls := make(chan *crew, min(runtime.GOMAXPROCS(0), parts)-1)
	for range cap(calls) {
		go help(calls)
	}
	return calls
})

func help(calls <-chan *crew) {
	for c := range calls {
		c.work()
		for last := time.Now(); time.Since(last) < linger; {
			select {
			case c = <-calls:
				c.work()
				last = time.Now()
			default:
			}
		}
	}
}

func (c *crew) run(count int) {
	if count == 1 {
		c.do(0, 1)
		return
	}
	c.finished.Store(0)
	c.ticket.Store(uint64(count) << 32)
	calls := helpers()
	for range min(cap(calls), count-1) {
		select {
		case calls <- c:
		default:
		}
	}
	c.work()
	for spins := 1; c.finished.Load() < int64(count); spins++ {
		if spins%4096 == 0 {
			runtime.Gosched()
		}
	}
}

func (c *crew) work() {
	for {
		ticket := c.ticket.Add(1) - 1
		part, count := int(uint32(ticket)), int(ticket>>32)
		if part >= count {
			return
		}
		c.do(part, count)
		c.finished.Add(1)
	}
}
