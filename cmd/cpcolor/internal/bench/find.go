// Package bench runs `cpcolor solve` on many files, judges the answers, and
// reports them as a table, JSON or a cactus plot. It imports the library's
// checker and the other internal packages, and solves nothing itself.
package bench

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// knownName is what a table of known bounds is called beside its instances.
const knownName = "known.tsv"

// Instance is a file to solve.
type Instance struct {
	Name, Path string
	known      knownTable
}

// Find lists the instances at the paths, which are files or folders. Their bounds
// come from the table at knownPath, from a known.tsv among the paths or, failing
// those and if lookBeside is set, from the one in the folder of each.
func Find(paths []string, knownPath string, lookBeside bool) ([]Instance, error) {
	var instances []Instance
	for _, path := range paths {
		if filepath.Base(path) == knownName {
			knownPath = cmp.Or(knownPath, path)
			continue
		}
		files, err := expand(path)
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			instances = append(instances, Instance{Name: nameOf(file), Path: file})
		}
	}
	if len(instances) == 0 {
		return nil, errors.New("there is no instance in " + strings.Join(paths, ", "))
	}
	if knownPath == "" && !lookBeside {
		return instances, nil
	}

	tables := map[string]knownTable{}
	for i, instance := range instances {
		path := cmp.Or(knownPath, filepath.Join(filepath.Dir(instance.Path), knownName))
		if _, read := tables[path]; !read {
			table, err := readKnown(path)
			if err != nil && (knownPath != "" || !errors.Is(err, fs.ErrNotExist)) {
				return nil, err
			}
			tables[path] = table
		}
		instances[i].known = tables[path]
	}
	return instances, nil
}

// expand returns a file itself, and of a folder the files directly in it that
// may be instances.
func expand(path string) ([]string, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{path}, err
	}
	entries, err := os.ReadDir(path)
	var files []string
	for _, entry := range entries {
		file := filepath.Join(path, entry.Name())
		if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() && !isAccessory(file) {
			files = append(files, file)
		}
	}
	return files, err
}

// isAccessory reports whether a file is of a kind that lies among instances
// without being one.
func isAccessory(path string) bool {
	name := strings.ToLower(filepath.Base(path))
	switch extension := filepath.Ext(name); {
	case name[0] == '.' || strings.HasPrefix(name, "readme") || strings.HasPrefix(name, "license"):
		return true
	case extension == ".tsv":
		return name == knownName || isTableOfInstances(path)
	default:
		return slices.Contains([]string{".md", ".svg", ".sol", ".cert", ".cnf", ".drat", ".lists", ".prof"}, extension)
	}
}

// nameOf takes the extensions off: le450_5a.col.b.gz is le450_5a.
func nameOf(path string) string {
	name := filepath.Base(path)
	if extension := filepath.Ext(name); slices.Contains([]string{".gz", ".bz2", ".xz", ".zst"}, extension) {
		name = strings.TrimSuffix(name, extension)
	}
	if strings.HasSuffix(name, ".col.b") {
		name = strings.TrimSuffix(name, ".b")
	}
	return strings.TrimSuffix(name, filepath.Ext(name))
}
