package main

import "testing"

func TestAListIsPlannedWithASetupFile(t *testing.T) {
	inFolder(t, map[string]string{
		"pubs.json": `{"depot": {"x": 0, "y": 0}, "capacity": 10, "vehicles": 4, "drivers": ["Ann", "Bo", "Lee, Cy", "Di"],
			"choices": {"header_out": "delivery"}}`,
		"list.csv": "Pub,x,y,Out\nGeorge,10,0,6\nSwan,0,10,6\n",
	})
	solve := func(flags ...string) commandOutcome {
		return milkrun(t.Context(), "", append([]string{"solve", "list.csv", "--setup", "pubs.json"}, flags...)...)
	}
	solve().want(t, 0, "Total length 40", "Route 1 (Ann)", "Route 2 (Bo)")
	solve("--off", "ann,Bo").want(t, 0, "Route 1 (Lee, Cy)", "Route 2 (Di)")
	solve("--off", "Lee, Cy", "--off", "Ann").want(t, 0, "Route 1 (Bo)", "Route 2 (Di)")
	solve("--capacity", "12").want(t, 0, "Total length 34.14")
	solve("--off", "Ed").want(t, 2, `--off: no vehicle goes by "Ed"`)
	solve("--setup", "list.csv").want(t, 2, "list.csv: the file is not a set-up")
}
