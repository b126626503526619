// Instances for the tests and the guide's screenshots.
import { workbook } from "./workbook.js";

/** Seven cafés around Brussels. The shortest plan is 43.895 km long. */
export const brewery = `name,lat,lon,delivery,pickup,vehicle capacity
Depot,50.8503,4.3517,0,0,30
Café du Parc,50.8712,4.4021,12,4,
Old Mill,50.8124,4.381,6,14,
Station Bar,50.8357,4.3365,9,9,
Riverside,50.8855,4.3402,15,2.5,
The Anchor,50.8601,4.2873,3,11,
Market Hall,50.799,4.3122,10,6,
Northgate,50.9033,4.3951,4,13,
`;

/** The same round as a dispatcher might keep it, with latitude and longitude under each other's header. */
export function messyBrewery(oldMillKegs) {
  return workbook("Kegs week 12.xlsx", [
    [null, "Keg round, week 12"],
    [],
    [null, "Customer ", "Phone", "Kegs in", "Delivery (kegs)", "Latitude", "Longitude"],
    [null, " Café du Parc", "02 000 00 01", 4, "12", 4.4021, 50.8712],
    [null, "Old Mill", null, 14, oldMillKegs, "4,381", "50,8124"],
    [],
    [null, "Depot", null, null, null, 4.3517, 50.8503],
    [null, "Station Bar", "02 000 00 02", 9, { formula: "4+5", cached: 9 }, 4.3365, 50.8357],
    [null, "Riverside", null, 2.5, 15, 4.3402, 50.8855],
    [null, "The Anchor", null, 11, 3, 4.2873, 50.8601],
    [null, "Market Hall", null, 6, 10, 4.3122, 50.799],
    [null, "Northgate", null, 13, 4, 4.3951, 50.9033],
    [null, "Total", null, { formula: "SUM(D4:D12)", cached: 59.5 }, { formula: "SUM(E4:E12)", cached: 59 }],
  ]);
}
