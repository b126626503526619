package address

import (
	"maps"
	"slices"
	"strings"
	"sync"
)

// The words of addresses in many languages, without their accents. One table serves them all: a
// meaning from another language does no harm, since no street on the map has it.

// abbreviations has what each short form may stand for.
var abbreviations = meaningsOf(`
st=street,saint,sankt,sint str=strasse,straat,street,strada rd=road ln=lane,laan ct=court,circuit crt=court
ave=avenue,avenida av=avenue,avenida,avinguda avda=avenida avd=avenida avgda=avinguda blvd=boulevard,bulevar
bd=boulevard,bulevardul bld=boulevard bvd=boulevard boul=boulevard dr=drive,doktor,doctor,docteur,doutor,dokter
cir=circle circ=circle pl=place,platz,plaza,plein,plac,placa,plads,plass plz=plaza sq=square ter=terrace terr=terrace
tce=terrace pkwy=parkway pky=parkway hwy=highway expy=expressway fwy=freeway tpke=turnpike trl=trail wy=way
cres=crescent cr=crescent cl=close,calle gdns=gardens gr=grove,grosse,grosser,grote,grande grv=grove pde=parade
aly=alley xing=crossing hts=heights mt=mount,mont ft=fort pt=point pk=park cv=cove rdg=ridge mnr=manor hl=hill
grn=green vw=view ext=extension jr=junior n=north,nord,norte,norra s=south,sud,sur,san,santo,santa,sao,sodra
e=east,est w=west o=ouest,oeste ne=northeast nw=northwest se=southeast sw=southwest,swietego,swietej
first=1 second=2 third=3 fourth=4 fifth=5 sixth=6 seventh=7 eighth=8 ninth=9 tenth=10 eleventh=11 twelfth=12
kl=kleine,kleiner prof=professor,professeur,profesor bgm=burgermeister burg=burgemeester v=via,von,van,viale,vei,vag
vd=vander,vanden,vande stwg=steenweg stw=steenweg kon=koning,koningin pr=prins,prinses,praca,prinz g=gasse,gate,gata,gatan,gatve
r=rue,rua ch=chemin,chaussee chem=chemin chee=chaussee imp=impasse rte=route all=allee fbg=faubourg fg=faubourg
ste=sainte qu=quai crs=cours gal=general gen=general,generale,generaal gral=general mal=marechal pdt=president
c=calle,carrer,cesta cll=calle cra=carrera ctra=carretera pza=plaza,piazza pso=paseo po=paseo pg=passeig cno=camino
p=paseo,piazza,plaza,praca rda=ronda pje=pasaje ptge=passatge rbla=rambla sta=santa sto=santo sra=senhora,senora
pzza=piazza ple=piazzale pzale=piazzale vle=viale cso=corso lgo=largo vlo=vicolo vic=vicolo
tv=travessa trav=travessa,travesia pc=praca pca=praca lg=largo estr=estrada est=estrada al=alameda,aleja,aleje,allee
d=dom,dona,don eng=engenheiro pe=padre cel=coronel rod=rodovia
os=osiedle ks=ksiedza nam=namesti,namestie nabr=nabrezi tr=trida sv=svateho,svaty
ul=ulica,ulice tn=tanav mnt=maantee pst=puiestee sos=soseaua cal=calea u=utca krt=korut rkp=rakpart
cad=caddesi cd=caddesi sok=sokak,sokagi sk=sokak,sokagi blv=bulvari,boulevard jl=jalan jln=jalan
ул=улица вул=вулиця пр=проспект просп=проспект пер=переулок пров=провулок пл=площадь,площа наб=набережная
бул=бульвар,булевард ш=шоссе λεωφ=λεωφοροσ
`)

// longForms are the words that have a short form, which are mostly types of street.
var longForms = sync.OnceValue(func() []string {
	words := append(slices.Concat(slices.Collect(maps.Values(abbreviations))...), "weg")
	slices.Sort(words)
	return slices.DeleteFunc(slices.Compact(words), func(w string) bool { return len(w) < 3 })
})

// endings are short forms at the end of a longer word, as in "Hauptstr".
var endings = []struct {
	short    string
	long     []string
	needsDot bool
}{
	{"str", []string{"strasse", "straat", "straede"}, false},
	{"pl", []string{"platz", "plein", "plads", "plass"}, false},
	{"ln", []string{"laan"}, false},
	{"stwg", []string{"steenweg"}, false},
	{"gt", []string{"gate", "gata", "gatan"}, false},
	{"vn", []string{"veien", "vegen", "vagen"}, false},
	{"gr", []string{"gracht", "graben", "grand"}, true},
	{"g", []string{"gasse", "gatan", "gade", "gata"}, true},
	{"v", []string{"vagen", "vej", "veien", "vag"}, true},
	{"w", []string{"weg"}, true},
	{"k", []string{"katu", "kade"}, true},
	{"t", []string{"tie"}, true},
}

var (
	ordinalEndings = setOf("st nd rd th er re ere eme ieme de ste")
	particles      = setOf("de del della delle dei degli di da do das dos du des la le les el los las ul ulica ulice the")
	movableTypes   = setOf("улица вулиця проспект переулок провулок площадь площа набережная бульвар шоссе")
	// numberMarks stand before a house number.
	numberMarks = setOf("no nr n num nro numero number hausnr cp д дом")
	// numberEndings stand after one, as a letter may.
	numberEndings = setOf("bis ter quater rear")
	directions    = setOf("n s e w ne nw se sw north south east west")
	// unitWords name a part of a building, which makes no difference to where the van stops.
	unitWords = setOf(`apt apartment app appt unit suite ste flat floor fl level room rm bldg building rear ground
		og eg ug dg etage stock whg wohnung top stiege tur hinterhaus hh links rechts bus bte boite bat batiment
		esc escalier piso planta puerta pta bajo izq izda dcha der esq dto dir andar loja sala piano int interno scala
		lok lokal sal hs кв корп офис`)
	countries = setOf(`usa unitedstates unitedstatesofamerica canada mexico brasil brazil argentina chile australia
		newzealand unitedkingdom england scotland wales ireland deutschland germany osterreich austria schweiz suisse
		svizzera switzerland liechtenstein france belgie belgique belgium nederland netherlands thenetherlands
		luxembourg espana spain portugal italia italy polska poland cesko czechia czechrepublic slovensko slovakia
		danmark denmark sverige sweden norge norway suomi finland magyarorszag hungary romania turkiye turkey
		nsw vic qld cedex`)
)

func setOf(list string) map[string]bool {
	set := map[string]bool{}
	for _, item := range strings.Fields(list) {
		set[item] = true
	}
	return set
}

// meaningsOf reads entries such as st=street,saint.
func meaningsOf(list string) map[string][]string {
	meanings := map[string][]string{}
	for _, entry := range strings.Fields(list) {
		short, long, _ := strings.Cut(entry, "=")
		meanings[short] = strings.Split(long, ",")
	}
	return meanings
}
