package sheet

import (
	"strings"

	"milkrun/solver/format/internal/preview"
)

// role is what a column means.
type role string

const (
	roleIgnore      role = "ignore"
	roleName        role = "name"
	roleID          role = "id"
	roleAddress     role = "address"
	roleLat         role = "lat"
	roleLon         role = "lon"
	roleLatLon      role = "lat_lon"
	roleX           role = "x"
	roleY           role = "y"
	roleDelivery    role = "delivery"
	rolePickup      role = "pickup"
	roleLoad        role = "load"
	roleOrderType   role = "order_type"
	roleDepot       role = "depot"
	roleService     role = "service"
	roleWindowStart role = "window_start"
	roleWindowEnd   role = "window_end"
	roleWindow      role = "window"
	roleCapacity    role = "capacity"
	roleVehicles    role = "vehicles"
	roleMaxLength   role = "max_route_length"
	roleMaxDuration role = "max_route_duration"
	roleSpeed       role = "speed"
	roleMetric      role = "metric"
	roleTitle       role = "instance_name"
)

// meanings lists the headers of each role, as fold writes them, in English, German, French, Dutch,
// Spanish, Italian and Portuguese. A loose header gives way to a sure one.
//
//nolint:misspell // not all of it is English
var meanings = []struct {
	role        role
	label       string
	sure, loose string
}{
	{roleIgnore, "Not used", "", ""},
	{roleName, "Name", "name locationname stopname customername clientname sitename companyname alias naam nom nombre nome kundenname klantnaam",
		"customer client stop location site company place shop store title label kunde firma klant cliente"},
	{roleID, "ID", "id locationid orderid stopid customerid", "no nr number code ref reference customernumber customerno orderno ordernumber node kundennummer"},
	{roleAddress, "Address (not used for the place)", "address fulladdress streetaddress addressline1 address1 deliveryaddress adresse anschrift adres direccion indirizzo endereco morada",
		"street strasse straat rue calle postcode postalcode zip zipcode plz city town"},
	{roleLat, "Latitude", "latitude lat latitudey gpslat gpslatitude breitengrad breedtegraad latitud latitudine", "breite"},
	{roleLon, "Longitude", "longitude lon lng long longitudex gpslon gpslng gpslongitude langengrad laengengrad lengtegraad longitud longitudine", "lange laenge"},
	{roleLatLon, "Latitude, longitude", "latlon latlng latlong latitudelongitude", "coordinates coords gps gpscoordinates koordinaten coordinaten coordonnees coordenadas"},
	{roleX, "x", "x xcoord xcoordinate coordx", "easting"},
	{roleY, "y", "y ycoord ycoordinate coordy", "northing"},
	{roleDelivery, "Delivery", "delivery deliveries deliver todeliver dropoff dropoffs linehaul lieferung liefermenge anlieferung livraison alivrer levering leveren entrega consegna",
		"drop delivered"},
	{rolePickup, "Pick-up", "pickup pickups topickup collect tocollect collection collections backhaul abholung abholmenge collecte ramassage enlevement ophalen ophaling afhaling recogida ritiro coleta recolha",
		"returns return empties collected leergut ruckgabe retour retours reprise"},
	{roleLoad, "Load (delivery or pick-up)", "load loads demand", "amount quantity qty weight volume size menge gewicht quantite poids aantal hoeveelheid cantidad carga quantita quantidade"},
	{roleOrderType, "Order type (D or P)", "ordertype jobtype tasktype pickupdelivery deliverypickup pickupordelivery deliveryorpickup dp pd auftragsart", "action activity task"},
	{roleDepot, "Depot mark or type", "isdepot depot", "type stoptype locationtype nodetype kind role typ tipo soort"},
	{roleService, "Service time", "service servicetime serviceduration stoptime stopduration timeatstop dwelltime servicezeit standzeit tempsdeservice servicetijd tiempodeservicio tempodiservizio",
		"duration dauer duree duur duracion durata duracao"},
	{roleWindowStart, "Window start", "timewindowstart timewindowfrom windowstart windowfrom twstart twfrom twearly earliest earliesttime earliestarrival readytime zeitfenstervon zeitfensterbeginn tijdvenstervan",
		"from start starttime timefrom fromtime open opens opening openingtime von ab debut van desde dalle"},
	{roleWindowEnd, "Window end", "timewindowend timewindowto windowend windowto twend twto twlate latest latesttime latestarrival duetime zeitfensterbis zeitfensterende tijdvenstertot",
		"to until end endtime timeto totime close closes closing closingtime bis fin tot hasta alle"},
	{roleWindow, "Window (08:00-12:00)", "window timewindow deliverywindow zeitfenster tijdvenster creneau", "openinghours timeslot offnungszeiten"},
	{roleCapacity, "Vehicle capacity", "vehiclecapacity vancapacity truckcapacity", "capacity kapazitat capacite capaciteit capacidad capacita capacidade"},
	{roleVehicles, "Vehicles", "vehicles numberofvehicles fahrzeuge vehicules voertuigen vehiculos", ""},
	{roleMaxLength, "Longest route", "maxroutelength", ""},
	{roleMaxDuration, "Longest route time", "maxrouteduration", ""},
	{roleSpeed, "Speed", "speed", ""},
	{roleMetric, "Metric", "metric", ""},
	{roleTitle, "Instance name", "instancename", ""},
}

// match is the role that a header names.
type match struct {
	role role
	sure bool
}

var headers = func() map[string]match {
	known := map[string]match{}
	for _, meaning := range meanings {
		for header := range strings.FieldsSeq(meaning.sure) {
			known[header] = match{role: meaning.role, sure: true}
		}
		for header := range strings.FieldsSeq(meaning.loose) {
			known[header] = match{role: meaning.role}
		}
	}
	return known
}()

// Roles lists what a column can mean.
func Roles() (list []preview.Option) {
	for _, meaning := range meanings {
		list = append(list, preview.Option{Value: string(meaning.role), Label: meaning.label})
	}
	return list
}
