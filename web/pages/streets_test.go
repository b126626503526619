package pages_test

import (
	"fmt"
	"math"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/streetstest"
	"milkrun/web"
)

const villageList = "Name,Address,Delivery\nDepot,3 Station Rd,\nInn,14 High St,2\nShop,10 High Street,3\n"

// uploadExtract sends a file from the Streets page, and returns the page once nothing is being prepared.
func (s *site) uploadExtract(name string, data []byte) answer {
	s.t.Helper()
	sent := s.upload("/streets", "", "extract", name, string(data))
	if sent.Code != http.StatusSeeOther {
		return sent
	}
	return s.get(s.measured("/streets/progress").redirect())
}

// planOnStreets saves a draft as its page does by default, and returns the run.
func (s *site) planOnStreets(draft string) string {
	s.t.Helper()
	return s.await(s.measured(s.post(draft, "save=plan&capacity=9&roads=true").redirect()).redirect())
}

// viewAround asks for 600 pixels each way of about a metre each.
func viewAround(at earth.Point) string {
	const scale, side = 256 << 17, 600.0
	lon, lat := at.Degrees()
	x, y := lon/360+0.5, 0.5-math.Asinh(math.Tan(lat*math.Pi/180))/(2*math.Pi)
	return fmt.Sprintf("?left=%.12f&top=%.12f&scale=%d&width=%g&height=%[4]g", x-side/2/scale, y-side/2/scale, scale, side)
}

func TestABadExtractLeavesTheGoodOneInUse(t *testing.T) {
	s := newSite(t, web.Config{})
	s.get("/streets").says("Geofabrik", "Add the map of your area")
	s.get(s.draft(villageList)).says("needs a street map")
	good := streetstest.Village().Bytes()
	s.uploadExtract("village.osm.pbf", good).says("village.osm.pbf", "House numbers 285")

	paths := &streetstest.Extract{}
	paths.Way([]int64{paths.Node(0, 0), paths.Node(9, 9)}, "highway=footway")
	for want, data := range map[string][]byte{"cut short": good[:len(good)/2], "XML": []byte("<?xml ?><osm/>"), "no roads": paths.Bytes()} {
		s.uploadExtract("bad.osm.pbf", data).says(want, "village.osm.pbf stays in use")
		s.get(s.draft(villageList)).says("3 found")
	}
	s.get(s.post("/streets/remove", "").redirect()).says("Add the map of your area")
	s.get(s.draft(villageList)).says("needs a street map")
}

func TestDoubtfulAddressesHoldTheListUpUntilTheyAreSettled(t *testing.T) {
	s := newSite(t, web.Config{Streets: streetstest.Village().File(t)})
	list := villageList + "Mill,2 Mill Road,1\nFarm,<b>Top Farm</b>,1\n"
	draft := s.draft(list)
	page := s.get(draft).says("2 addresses need a look", "Mill Road 2, Ashby", "Mill Road 2, Barton").lacks("<b>Top")
	s.get(s.post(draft, "save=plan&capacity=9").redirect()).says("2 addresses need a look")

	barton := page.find(`data-remember="([^"]+)" aria-label="Use Mill Road 2, Barton"`)
	remember := func(address, place string) answer {
		return s.postScript("/places", url.Values{"address": {address}, "place": {place}}.Encode())
	}
	remember("<b>Top Farm</b>", "north").status(http.StatusBadRequest)
	remember("<b>Top Farm</b>", "NaN, 4").status(http.StatusBadRequest)
	remember("<b>Top Farm</b>", barton).status(http.StatusNoContent)
	s.get(draft+"?capacity=9&doubtful=accept").says("placed by the best guess", "Read the depot and 4 stops")
	remember("2 MILL ROAD.", barton).status(http.StatusNoContent)
	s.get(s.planOnStreets(draft)).says("Road distances", "OpenStreetMap")

	s.get(s.draft(list)).says("2 remembered, 3 found").lacks("need a look")
	s.get("/places/pick?address=2+Mill+Road").holds(`value="` + barton + `"`)
	s.get("/streets?q=mill").says("2 MILL ROAD.").lacks("Top Farm")
	s.post("/places/forget", "address=2+mill+road").redirect()
	s.get(s.draft(list)).says("1 address needs a look")
	s.get(s.post("/places/forget-all", "").redirect()[:len("/streets")]).says("None yet")
}

func TestThePreviewNamesTheStopsThatTheMapDoesNotCover(t *testing.T) {
	s := newSite(t, web.Config{Streets: streetstest.Village().File(t)})
	draft := s.draft("Name,Address,Latitude,Longitude,Delivery\nInn,14 High St,,,2\nFar Farm,10 High St,10,10,3\n")
	draft += "?capacity=9&depot=3+Station+Road"
	s.get(draft).says("straight lines", "does not cover Far Farm").lacks("Use road distances")
	s.get(draft + "&row_3=skip").says("Use road distances").lacks("does not cover")
}

func TestTrafficSlowsWhatIsMeasuredNext(t *testing.T) {
	s := newSite(t, web.Config{Streets: streetstest.Village().File(t)})
	minutes := func() float64 {
		var file struct{ Durations [][]float64 }
		instance := s.measured(s.post(s.draft(villageList), "save=only&capacity=9&roads=true").redirect()).redirect()
		s.get("/api/v1" + instance + "/file").decode(&file)
		return file.Durations[0][1]
	}
	usual := minutes()
	s.post("/streets/traffic", "traffic=40").status(http.StatusBadRequest).says("from 0.5 to 5")
	s.post("/streets/traffic", "traffic=1,5").redirect()
	if slow := minutes(); usual == 0 || math.Abs(slow-1.5*usual) > 1e-6 {
		t.Errorf("%g minutes, and %g on clear roads", slow, usual)
	}
}

func TestALinkDrawsOnlyTheStreetsAroundItsOwnStops(t *testing.T) {
	s := newSite(t, web.Config{Streets: streetstest.Village().File(t)})
	run := s.planOnStreets(s.draft(villageList))
	s.get(run+"/map.svg").says("Church Street", "© OpenStreetMap contributors")
	ashby, barton := viewAround(streetstest.At(300, 500)), viewAround(streetstest.At(3900, 400))
	s.get("/streets/view" + barton).says("Mill Road")
	s.get("/streets/view?scale=NaN").status(http.StatusBadRequest)
	for _, form := range []string{"", "route=1"} {
		link := s.share(run, form)
		streets := s.get(link).find(`data-streets="([^"]+)"`)
		if !strings.HasPrefix(streets, link) {
			t.Fatalf("the link's streets come from %s", streets)
		}
		s.get(streets + ashby).says("High Street")
		s.get(streets+barton).status(http.StatusOK).lacks("<path", "<text")
	}
	s.get("/s/unknown/streets" + ashby).status(http.StatusNotFound)
}
