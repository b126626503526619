# Each target sets up what it is missing. Go, a C compiler and Node.js must be installed.

PREFIX ?= /usr/local
# Flags for `make run`, such as ARGS="--addr 127.0.0.1:9000".
ARGS ?=
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)

export PATH := $(PATH):/usr/local/go/bin
export CGO_ENABLED := 1

GO_BUILD = go build -ldflags "-s -w -X main.version=$(VERSION)"
LINTER_VERSION := 2.12.2
LINTER_HOME ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/milkrun/golangci-lint-$(LINTER_VERSION)
LINTER := $(LINTER_HOME)/bin/golangci-lint
RELEASE = milkrun-$(VERSION)-$(shell PATH="$(PATH)"; go env GOOS)-$(shell PATH="$(PATH)"; go env GOARCH)

PACKAGES := node_modules/.package-lock.json
ENGINE := solver/highs/assets/highs.wasm

.PHONY: build run test race apidiff fixture soak lint generate screenshots install dist clean assets tools linter chromium
.DELETE_ON_ERROR:

build: assets
	$(GO_BUILD) -o bin/milkrun ./cmd/milkrun

run: build
	exec bin/milkrun serve $(ARGS)

# lint runs go vet, so the tests do not.
test: build chromium
	go test -vet=off -count=1 ./...
	npm test

# The packages that share memory between goroutines, without their longest tests. SQLite has to be
# compiled again for the race detector, which is far quicker unoptimised.
race: assets
	CGO_CFLAGS=-O0 go test -vet=off -race -short ./db/... ./web/... ./solver ./solver/search ./solver/road/...

# Holds the exported Go names against each release's. The tests do so too.
apidiff: | tools
	go test -vet=off -count=1 ./internal/released

# Stores a database of the newest schema, which every later version must serve.
fixture: assets
	go test -vet=off -count=1 ./web/system -run 'TestWriteFixture|TestEachReleasesDatabase' -new-fixture

# Kills a server, its workers and their broker at random under load. It takes about four minutes.
KILLS ?= 200
soak: assets
	go test -vet=off -count=1 -timeout 15m -v ./web/system -run '^TestSoak$$' -soak $(KILLS)

lint: assets $(LINTER)
	"$(LINTER)" run ./...
	npm run lint
	npm run typecheck

generate: | tools
	go tool templ generate -path templates

screenshots: build chromium
	npm run screenshots

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/milkrun "$(DESTDIR)$(PREFIX)/bin/milkrun"

dist: assets
	rm -rf "dist/$(RELEASE)"
	$(GO_BUILD) -o "dist/$(RELEASE)/milkrun" ./cmd/milkrun
	cp -R LICENSE $(wildcard README.md docs) "dist/$(RELEASE)/"
	bash .ci/licences "dist/$(RELEASE)/milkrun" "dist/$(RELEASE)/licences"
	tar -C dist -czf "dist/$(RELEASE).tar.gz" "$(RELEASE)"
	rm -rf "dist/$(RELEASE)"

clean:
	rm -rf bin dist node_modules
	find static/dist solver/highs/assets -type f ! -name README.md -delete

# What the binary embeds. Bundling takes under a second, so it is always done.
assets: $(PACKAGES) $(ENGINE) generate
	npm run --silent bundle

$(PACKAGES): package.json package-lock.json | tools
	npm ci --ignore-scripts --no-audit --no-fund
	touch $@

$(ENGINE): $(PACKAGES) $(wildcard solver/highs/internal/unpack/*.go)
	go run ./solver/highs/internal/unpack node_modules/highs $(@D)
	touch $@

linter: $(LINTER)

# Compiling the linter takes minutes, so conda-forge's build comes first where micromamba is installed.
$(LINTER): | tools
	command -v micromamba >/dev/null && micromamba create --yes --quiet --prefix "$(LINTER_HOME)" --override-channels --channel conda-forge golangci-lint=$(LINTER_VERSION) || \
		GOBIN="$(@D)" CGO_ENABLED=0 GOGC=400 go install -gcflags=all=-dwarf=false -ldflags=-w github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINTER_VERSION)

tools:
	@for tool in go $(CC) node npm; do \
		command -v $$tool >/dev/null || { echo "$$tool is missing: Milkrun is built with Go, a C compiler, and Node.js 20 or later" >&2; exit 1; }; \
	done

chromium:
	@bash .ci/chromium
