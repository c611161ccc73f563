ADDR ?= 127.0.0.1:8080
BUILT := app/internal/site/built
GO_BUILD := go build -trimpath -ldflags='-s -w'

.PHONY: run build wasm test bench budgets lint clean

# Build the playground and serve it. Needs Go alone.
run: build
	build/nullstep serve --addr $(ADDR)

# build/nullstep, with the playground inside it.
build: wasm
	$(GO_BUILD) -tags embedwasm -o build/nullstep ./cmd/nullstep

wasm:
	go run -trimpath ./app/internal/site/compilewasm $(BUILT)

test:
	@bash .ci/test

# Compare with NumPy and OpenBLAS. BENCH=Growth goes up to n = 19,000 instead.
bench:
	@bash .ci/bench

# Measure the page in Chromium against its budgets.
budgets:
	go test ./app/web -run '^$$' -bench Budget -benchtime 1x

lint: wasm
	@bash .ci/lint

clean:
	rm -rf build $(BUILT)
