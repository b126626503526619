package ui

const circle = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z"

// icons are strokes on a grid of 24.
var icons = map[string]string{
	"alert":    "M12 4 2.5 20h19zM12 10v4.5M12 17.3v.2",
	"chart":    "M4 4v16h16M8 8l4 6 3-2 5 4",
	"check":    "M4.5 12.5l5 5 10-11",
	"close":    "M6 6l12 12M18 6 6 18",
	"compare":  "M4 5h6.5v14H4zM13.5 5H20v14h-6.5z",
	"contrast": circle + "M12 3v18M12 8.5l4.5-4M12 14l8-7M12 19.5l9-8",
	"copy":     "M9 9h11v11H9zM5 15H4V4h11v1",
	"down":     "M6 9l6 6 6-6",
	"download": "M12 4v11M7 10.5l5 5 5-5M4 20h16",
	"edit":     "M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5",
	"file":     "M6 3h8l5 5v13H6zM14 3v5h5M9.5 13h6M9.5 17h6",
	"fit":      "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
	"grip":     "M9 6v.1M15 6v.1M9 12v.1M15 12v.1M9 18v.1M15 18v.1",
	"info":     circle + "M12 11v5.5M12 7.7v.2",
	"left":     "M15 6l-6 6 6 6",
	"link":     "M9.5 14.5l5-5M11 7l1.5-1.5a4.2 4.2 0 0 1 6 6L17 13M13 17l-1.5 1.5a4.2 4.2 0 0 1-6-6L7 11",
	"lock":     "M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3",
	"map":      "M3 6l6-2 6 2 6-2v14l-6 2-6-2-6 2zM9 4v14M15 6v14",
	"minus":    "M5 12h14",
	"navigate": "M20 4 4 11l7 2 2 7z",
	"play":     "M7 4.5v15l12-7.5z",
	"plus":     "M5 12h14M12 5v14",
	"print":    "M7 9V3h10v6M7 17H4V9h16v8h-3M7 14h10v7H7z",
	"right":    "M9 6l6 6-6 6",
	"search":   "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM15.5 15.5 20 20",
	"star":     "M12 3.5l2.6 5.6 6 .7-4.5 4.2 1.2 6-5.3-3-5.3 3 1.2-6-4.5-4.2 6-.7z",
	"stop":     "M6 6h12v12H6z",
	"swap":     "M4 8h15M15 4l4 4-4 4M20 16H5M9 12l-4 4 4 4",
	"trash":    "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
	"undo":     "M8 5 4 9l4 4M4 9h10.5a5 5 0 0 1 0 10H9",
	"up":       "M6 15l6-6 6 6",
	"upload":   "M12 16V5M7 9.5l5-5 5 5M4 20h16",
}
