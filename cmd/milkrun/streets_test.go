package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"milkrun/internal/streets/streetstest"
	"milkrun/solver/format"
	"milkrun/solver/road/roadtest"
)

const addressList = `Name,Street,No,Town,Delivery
Depot,Station Rd,3,Ashby,
Inn,High St,14,,2
Shop,HIGH STREET,10,Ashby,3
`

// inVillage makes a folder with an extract and some lists the working directory.
func inVillage(t *testing.T, files map[string]string) {
	t.Helper()
	files["village.osm.pbf"] = string(streetstest.Village().Bytes())
	inFolder(t, files)
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
}

func commandLine(t *testing.T, words string) commandOutcome {
	t.Helper()
	return milkrun(t.Context(), "", strings.Fields(words)...)
}

func TestLocateSaysHowSureEachPlaceIs(t *testing.T) {
	inVillage(t, map[string]string{
		"sure.csv": addressList, "names.csv": "Name,Delivery\nInn,2\n",
		"mixed.csv": "Address,Latitude,Longitude\n4 high st,,\nHigh Street 8,,\n2 Mill Road,,\nHigh Stret 4,,\nNo Such Lane 1,,\n4 High St,50,4\n",
	})
	got := commandLine(t, "locate mixed.csv --streets village.osm.pbf --format json")
	got.want(t, exitNoPlan)
	var rows []struct {
		Match    string
		Lat, Lon *float64
	}
	if err := json.Unmarshal([]byte(got.stdout), &rows); err != nil || len(rows) != 6 {
		t.Fatalf("%v: %+v", err, got)
	}
	for i, want := range []string{"house", "street", "doubtful", "doubtful", "none", "house"} {
		if rows[i].Match != want || (rows[i].Lat == nil) != (want == "none") {
			t.Fatalf("row %d is not %s: %s", i, want, got.stdout)
		}
	}
	if *rows[3].Lon != *rows[0].Lon || *rows[5].Lat != 50 {
		t.Errorf("the typo has another place, or the file's coordinates lost: %s", got.stdout)
	}
	commandLine(t, "locate sure.csv").want(t, exitBadInput, "--streets")
	t.Setenv("MILKRUN_STREETS", "village.osm.pbf")
	commandLine(t, "locate sure.csv").want(t, 0, "High Street 14, Ashby", "0 of 3", "© OpenStreetMap")
	commandLine(t, "locate names.csv").want(t, exitBadInput, "no column holds addresses")
	commandLine(t, "locate sure.csv --streets names.csv").want(t, exitBadInput, "names.csv: ", "not an OpenStreetMap")
	commandLine(t, "locate sure.csv --streets gone.osm.pbf").want(t, exitBadInput, "gone.osm.pbf: there is no such file")
}

func TestTheColumnsOfAnAddressMayComeInAnyOrder(t *testing.T) {
	inVillage(t, map[string]string{"list.csv": "Delivery,Town,Number,Street,Name\n,Ashby,3,Station Rd,Depot\n2,Ashby,14,High St,Inn\n"})
	commandLine(t, "locate list.csv --streets village.osm.pbf").want(t, 0, "Station Road 3, Ashby", "High Street 14, Ashby")
}

func TestAListOfAddressesIsPlannedOnTheStreets(t *testing.T) {
	inVillage(t, map[string]string{"list.csv": addressList, "typo.csv": addressList + "Mill,Orchrad Lane,5,,1\n"})
	commandLine(t, "solve list.csv --capacity 9").want(t, exitBadInput, "--streets")
	const flags = " --capacity 9 --streets village.osm.pbf"
	commandLine(t, "solve list.csv --threads 1 --format svg"+flags).want(t, 0, ">Church Street<", "© OpenStreetMap contributors")
	for _, kind := range []string{"text", "json", "csv", "geojson", "gpx"} {
		commandLine(t, "solve list.csv --threads 1 --format "+kind+flags).want(t, 0, "© OpenStreetMap contributors")
	}
	commandLine(t, "convert list.csv -"+flags).want(t, 0, "© OpenStreetMap contributors")
	commandLine(t, "convert typo.csv -"+flags).want(t, exitBadInput, "row 5", `"Orchard Lane 5, Ashby"`, "--choose doubtful=accept")
	commandLine(t, "convert typo.csv - --choose doubtful=accept"+flags).want(t, 0, "placed by the best guess")

	usual, err := format.ReadJSON([]byte(commandLine(t, "convert list.csv -"+flags).stdout))
	if err != nil {
		t.Fatal(err)
	}
	// High Street is one-way: 100 m from number 10 to 14, and round the block on the way back.
	if there, back := usual.Distance(2, 1), usual.Distance(1, 2); !usual.Roads || there > 0.11 || back < 0.69 {
		t.Errorf("%g km there and %g km back", there, back)
	}
	slow, err := format.ReadJSON([]byte(commandLine(t, "convert list.csv - --traffic 2"+flags).stdout))
	if err != nil || slow.TravelTime(1, 2) != 2*usual.TravelTime(1, 2) || slow.Distance(1, 2) != usual.Distance(1, 2) {
		t.Errorf("in traffic: %+v, %v", slow, err)
	}
	commandLine(t, "convert list.csv - --traffic 0"+flags).want(t, exitBadInput, "--traffic: must be a factor")
}

func TestStopsBeyondTheExtractAreNamedOrLeftToOSRM(t *testing.T) {
	const far = "Name,Address,Latitude,Longitude,Delivery\nDepot,3 Station Road,,,\nFar Farm,,10,10,1\n"
	inVillage(t, map[string]string{"far.csv": far, "away.csv": strings.Replace(far, "Road,,", "Road,10.1,10", 1)})
	t.Setenv("MILKRUN_STREETS", "village.osm.pbf")
	commandLine(t, "convert far.csv - --capacity 9").want(t, exitBadInput, "does not cover Far Farm")
	commandLine(t, "convert away.csv - --capacity 9").want(t, 0, "covers none of the places")
	commandLine(t, "convert away.csv - --capacity 9 --streets village.osm.pbf").want(t, exitBadInput, "does not cover Depot, Far Farm")
	commandLine(t, "convert away.csv - --capacity 9 --osrm "+roadtest.NewServer(t).URL).want(t, 0, `"durations"`)
	if _, err := os.Stat(preparedPath("village.osm.pbf")); err != nil {
		t.Errorf("the prepared streets are not kept: %v", err)
	}
}
