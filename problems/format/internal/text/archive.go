package text

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"
)

// openArchive opens the one file of a zip archive that may be a graph. If the archive
// is a workbook, it sets c.Workbook instead.
func (c *Content) openArchive(held int) (io.Reader, error) {
	packed, err := io.ReadAll(io.LimitReader(c.Reader, int64(held)+1))
	if err != nil {
		return nil, err
	}
	if len(packed) > held {
		return nil, fmt.Errorf("the zip archive is longer than the limit of %s: unpack it first", Size(int64(held)))
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member is written anywhere
		return nil, errors.New("the zip archive or workbook is truncated or damaged")
	}
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, name) })
	}
	switch {
	case has("xl/workbook.xml"):
		c.Workbook = packed
		return nil, nil
	case has("xl/workbook.bin"), has("mimetype") && has("content.xml"), has("Index/Document.iwa"):
		return nil, errors.New("the file is an OpenDocument (.ods), Numbers or .xlsb spreadsheet: save the sheet as .xlsx or CSV")
	case has("[Content_Types].xml"):
		return nil, errors.New("the file is an Office document, but not a workbook")
	}
	member, err := onlyMember(archive.File)
	if err != nil {
		return nil, err
	}
	const encrypted = 1
	if member.Flags&encrypted != 0 {
		return nil, errors.New("the zip archive has a password: unpack it first")
	}
	c.Name, c.Member = member.Name, member.Name
	r, err := member.Open()
	if err != nil {
		return nil, fmt.Errorf("the zip archive cannot be unpacked: %w", err)
	}
	return r, nil
}

func onlyMember(files []*zip.File) (*zip.File, error) {
	const shown = 5
	files = slices.DeleteFunc(slices.Clone(files), func(f *zip.File) bool { return isAccessory(f.Name) })
	switch len(files) {
	case 0:
		return nil, errors.New("the zip archive holds no file that may be a graph")
	case 1:
		return files[0], nil
	}
	var names []string
	for _, f := range files[:min(len(files), shown)] {
		names = append(names, strconv.Quote(path.Base(f.Name)))
	}
	return nil, fmt.Errorf("the zip archive holds %d files that may be graphs, such as %s: unpack the one that you mean", len(files), strings.Join(names, ", "))
}

// isAccessory reports whether a member is a folder, a description, or left by the system.
func isAccessory(name string) bool {
	name = strings.ToLower(strings.ReplaceAll(name, `\`, "/"))
	base := path.Base(name)
	stem := strings.TrimSuffix(base, path.Ext(base))
	return strings.HasSuffix(name, "/") || strings.HasPrefix(name, "__macosx/") || base[0] == '.' || base == "thumbs.db" ||
		slices.Contains([]string{"readme", "license", "licence", "copying", "citation"}, stem) || //nolint:misspell // as users spell it
		slices.Contains([]string{".html", ".htm", ".md", ".pdf", ".png", ".jpg", ".bib"}, path.Ext(base))
}
