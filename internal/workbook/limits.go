package workbook

import (
	"archive/zip"
	"errors"
	"strings"
)

const (
	// maxUnpacked is ample for 100,000 rows of 30 columns.
	maxUnpacked = 256 << 20
	// maxSmallPart bounds each part that describes the workbook, and maxSmallParts
	// all but the large sheets and strings together, pictures included.
	maxSmallPart  = 4 << 20
	maxSmallParts = 64 << 20
	maxParts      = 5000
	// maxStrings bounds the number of shared strings. Their text goes to a
	// temporary file once it is longer than maxStringsInMemory.
	maxStrings         = 4_000_000
	maxStringsInMemory = 8 << 20
	// maxCell is in bytes of XML. A spreadsheet allows 32,767 characters.
	maxCell = 256 << 10
	// maxDepth is far more than a workbook's elements nest.
	maxDepth = 64

	sharedStrings = "xl/sharedstrings.xml"
	styles        = "xl/styles.xml"
)

var (
	errTooLarge = errors.New("the workbook unpacks to more than a roster can hold; copy the users into a new workbook, or split them among several")
	errLongCell = errors.New("the workbook has a cell longer than any spreadsheet allows; save it as CSV UTF-8")
)

// checkSizes goes by the sizes that the archive declares, which archive/zip holds it to.
func checkSizes(parts map[string]*zip.File) error {
	var unpacked, small uint64
	for name, part := range parts {
		size := min(part.UncompressedSize64, maxUnpacked+1)
		streamed := name == sharedStrings || strings.HasPrefix(name, "xl/worksheets/sheet")
		if unpacked += size; !streamed || size <= maxSmallPart {
			small += size
		}
		decoded := strings.HasSuffix(name, ".rels") || strings.HasPrefix(name, "xl/theme/") ||
			(strings.HasSuffix(name, ".xml") && strings.Count(name, "/") <= 1)
		if name == "xl/calcchain.xml" {
			size /= 4 // it has an entry for each formula, so it grows with the rows
		}
		if decoded && !streamed && size > maxSmallPart {
			return errTooLarge
		}
	}
	if unpacked > maxUnpacked || small > maxSmallParts || len(parts) > maxParts {
		return errTooLarge
	}
	return nil
}
