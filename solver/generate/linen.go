package generate

import "milkrun/solver/vrp"

// linenRound is a laundry's day in bags of linen. The businesses are invented.
func linenRound() *vrp.Instance {
	stop := func(name string, lat, lon, clean, used float64) vrp.Node {
		const minutes = 8
		return vrp.Node{Name: name, X: lon, Y: lat, Delivery: clean, Pickup: used, Service: minutes}
	}
	return &vrp.Instance{
		Name: "Linen round", Capacity: 110, Vehicles: 8, MaxRouteLength: 52,
		Coordinates: vrp.Geographic, Metric: vrp.Haversine, Unit: "km",
		Nodes: []vrp.Node{
			{Name: "Laundry", X: -1.1085, Y: 53.9832},
			stop("Alderfold Lodge", 54.0065, -1.2359, 9, 9),
			stop("Amberwell Guest House", 53.7980, -1.0876, 7, 9),
			stop("Bellwether Lodge", 53.9601, -1.0656, 14, 12),
			stop("Bilberry Care Home", 53.9108, -1.1219, 13, 13),
			stop("Bramblegate Inn", 53.9303, -0.7899, 7, 6),
			stop("Cinderbrook Care Home", 54.0027, -1.0603, 19, 10),
			stop("Cowslip Guest House", 53.8883, -1.2724, 9, 7),
			stop("Curlew Inn", 54.0217, -1.0420, 8, 6),
			stop("Damson Guest House", 54.0280, -1.0737, 9, 13),
			stop("Dovecroft Guest House", 53.9554, -1.0884, 9, 8),
			stop("Eldermere Lodge", 53.9405, -1.0314, 13, 8),
			stop("Emberley Spa", 53.9307, -1.3666, 11, 14),
			stop("Fernhollow Inn", 54.0173, -1.0451, 12, 17),
			stop("Foxglove Guest House", 53.9387, -1.3783, 4, 5),
			stop("Gorsefield Care Home", 53.9494, -1.0574, 17, 14),
			stop("Greylag Inn", 54.0062, -0.9373, 13, 15),
			stop("Harebell Guest House", 53.8842, -1.1210, 8, 6),
			stop("Hazelwick Spa", 53.9350, -0.7849, 17, 17),
			stop("Inglenook Hotel", 53.9463, -1.1015, 21, 18),
			stop("Ivybank Guest House", 53.9891, -0.9020, 4, 3),
			stop("Jackdaw Inn", 53.9264, -0.7954, 7, 10),
			stop("Juniper Inn", 53.9481, -1.0721, 13, 16),
			stop("Kestrel Care Home", 53.8980, -1.0897, 15, 20),
			stop("Kingcup Spa", 53.9773, -1.0664, 10, 15),
			stop("Lapwing Bistro", 53.9764, -1.2410, 7, 9),
			stop("Larkrise Spa", 53.9259, -1.3761, 15, 9),
			stop("Mallowdene Care Home", 53.8086, -1.0999, 15, 20),
			stop("Meadowsweet Lodge", 54.1394, -1.2302, 7, 7),
			stop("Nettlebeck Inn", 53.9602, -1.0561, 10, 6),
			stop("Nuthatch Bistro", 53.9534, -1.1178, 3, 2),
			stop("Oakhollow Spa", 54.0076, -1.3002, 12, 6),
			stop("Osier Spa", 54.0028, -0.9002, 15, 20),
			stop("Pipit Guest House", 54.1365, -1.2015, 8, 9),
			stop("Plover Guest House", 53.9532, -0.8449, 7, 4),
			stop("Quillwort Bistro", 54.1259, -1.1860, 6, 3),
			stop("Quince Inn", 53.9403, -1.3477, 13, 17),
			stop("Redwing Care Home", 53.9544, -1.0531, 15, 8),
			stop("Rushlight Bistro", 54.1133, -1.1861, 7, 6),
			stop("Samphire Spa", 53.9970, -0.8834, 13, 13),
			stop("Sloeberry Inn", 53.9298, -0.7702, 12, 7),
			stop("Teasel Inn", 53.7981, -1.0639, 9, 9),
			stop("Thistledown Hotel", 53.8942, -1.2722, 18, 18),
			stop("Umberfield Guest House", 53.9650, -1.0785, 4, 4),
			stop("Upland Lodge", 54.0350, -1.0693, 9, 7),
			stop("Vesper Bistro", 53.9429, -1.0566, 6, 5),
			stop("Vetchling Inn", 53.7832, -1.0926, 11, 13),
			stop("Whinchat Hotel", 53.8060, -1.0406, 18, 17),
			stop("Wrenfold Hotel", 53.8785, -1.2640, 17, 25),
			stop("Yarrow Care Home", 53.9701, -1.0706, 19, 10),
			stop("Yewfold Lodge", 53.8800, -1.2348, 7, 9),
		},
	}
}
