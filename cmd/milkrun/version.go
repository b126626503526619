package main

import "runtime/debug"

// version is set when building: -ldflags "-X main.version=v1.2.3".
var version string

// versionText falls back on what the Go tool recorded: a tag, or the date and hash of the commit.
func versionText() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
