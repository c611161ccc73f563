package web

import "github.com/nullstep-go/nullstep/app/internal/wire"

// The page sends {id, job, body}, and the worker answers {type, id, data}. Package wire packs both.
const (
	// typeReady says that Go is listening. A message sent before it would be lost.
	typeReady = "ready"
	// typeBusy is a sign of life during a long job.
	typeBusy = "busy"
	// typePart and typeDone carry results.
	typePart = "part"
	typeDone = "done"
	// typeDead comes from worker.js, when Go has exited.
	typeDead = "dead"
)

// The jobs.
const (
	jobRun     = "run"
	jobSweep   = "sweep"
	jobBench   = "bench"
	jobTrain   = "train"
	jobRestore = "restore"
)

type message struct {
	id   int
	job  string
	body []byte
}

func post(kind string, id int, data []byte) {
	array := bytesToJS(data)
	window.Call("postMessage", map[string]any{"type": kind, "id": id, "data": array}, []any{array.Get("buffer")})
}

// must is for messages between the two halves of one binary, where an error is a bug.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func decode[M wire.Message](data []byte, into M) M { return must(into, wire.Decode(data, into)) }
