// Package interrupt lets work outside [solver.Solve] heed a time limit and a cancellation as it does.
package interrupt

import (
	"context"
	"errors"
	"time"

	"github.com/nullstep-go/nullstep/solver"
)

// After returns a context that ends after the limit. Zero means none.
func After(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, limit)
}

// Status is the ending of a run whose context has ended, or "" if it has not.
func Status(ctx context.Context) (status solver.Status, reason string) {
	// In a browser no timer fires while a loop runs, so the clock is read too.
	deadline, limited := ctx.Deadline()
	switch err := ctx.Err(); {
	case errors.Is(err, context.DeadlineExceeded), limited && time.Now().After(deadline):
		return solver.TimeLimit, "the time limit was reached"
	case err != nil:
		return solver.Cancelled, "the run was cancelled"
	}
	return "", ""
}
