package batch

import (
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/internal/atomicfile"
	"github.com/mmsched/toolkit/internal/export"
	"github.com/mmsched/toolkit/internal/notebook"
)

func (b *Batch) outputPath(s source, ext string) string {
	return filepath.Join(b.out, filepath.FromSlash(s.name)+ext)
}

func (b *Batch) indexPath() string { return filepath.Join(b.out, "index.html") }

func (b *Batch) isSource(path string) bool {
	info, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(b.sources, func(s source) bool {
		original, err := os.Stat(s.absolute)
		return err == nil && os.SameFile(info, original)
	})
}

// write saves the executed copy of the i-th notebook and its page.
func (b *Batch) write(i int, executed *notebook.Notebook) (warnings []string, err error) {
	s := b.sources[i]
	pagePath, copyPath := b.outputPath(s, ".html"), b.outputPath(s, extension)
	here := filepath.Dir(pagePath)
	link := func(target string) string { return (&url.URL{Path: relative(here, target)}).String() }
	options := export.Options{
		Name:  s.name,
		Dir:   filepath.Dir(s.absolute),
		Link:  func(path string) string { return relative(here, b.linkTarget(s, path)) },
		Index: link(b.indexPath()),
	}
	if i > 0 {
		options.Previous = link(b.outputPath(b.sources[i-1], ".html"))
	}
	if i+1 < len(b.sources) {
		options.Next = link(b.outputPath(b.sources[i+1], ".html"))
	}
	page, warnings, err := export.Page(executed, options)
	if err != nil {
		return nil, err
	}
	content, err := executed.Bytes()
	if err == nil {
		err = os.MkdirAll(here, 0o777)
	}
	if err == nil && !b.isSource(copyPath) {
		err = atomicfile.Write(copyPath, content)
	}
	if err == nil {
		err = atomicfile.Write(pagePath, page)
	}
	return warnings, err
}

// linkTarget returns the file that a relative link in a notebook leads to from its page.
func (b *Batch) linkTarget(from source, link string) string {
	target := filepath.Join(filepath.Dir(from.absolute), filepath.FromSlash(link))
	if at := slices.IndexFunc(b.sources, func(s source) bool { return s.absolute == target }); at >= 0 {
		return b.outputPath(b.sources[at], ".html")
	}
	// A notebook's neighbours are exported beside it, though perhaps by another run.
	if name, ok := strings.CutSuffix(filepath.Base(target), extension); ok && filepath.Dir(target) == filepath.Dir(from.absolute) {
		return filepath.Join(filepath.Dir(b.outputPath(from, "")), name+".html")
	}
	return target
}

// writeIndex lists the pages of this run and of earlier ones, and returns the path to open.
func (b *Batch) writeIndex() (string, error) {
	copies, err := notebooksIn(b.out)
	if err != nil {
		return "", err
	}
	for _, s := range b.sources {
		if path := b.outputPath(s, extension); !slices.Contains(copies, path) {
			copies = append(copies, path)
		}
	}
	shown := filepath.Join(b.options.Out, "index.html")
	var entries []export.Entry
	for _, path := range copies {
		base := strings.TrimSuffix(path, extension)
		nb, readErr := notebook.Read(path)
		if _, err := os.Stat(base + ".html"); err != nil || readErr != nil {
			continue // not ours
		}
		if strings.EqualFold(base+".html", b.indexPath()) {
			return shown, nil // a notebook named index is the index
		}
		entry := export.Describe(nb)
		entry.Name = relative(b.out, base)
		entries = append(entries, entry)
	}
	page, err := export.Index(entries)
	if err != nil {
		return "", err
	}
	return shown, atomicfile.Write(b.indexPath(), page)
}
