package grid

// Unpacked returns the bytes that a workbook unpacks to, or 0 for one that will be refused.
func Unpacked(data []byte) (bytes int64) {
	parts, _ := openArchive(data)
	for _, part := range parts {
		bytes += int64(part.UncompressedSize64)
	}
	return bytes
}
