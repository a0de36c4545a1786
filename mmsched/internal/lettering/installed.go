package lettering

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// installed remembers what was found among the machine's fonts, which are read
// only when a figure needs a character that its own font lacks.
var installed = struct {
	sync.Mutex
	byRune map[rune]*sfnt.Font
	loaded []*sfnt.Font
}{byRune: map[rune]*sfnt.Font{}}

// installedFontWith returns a font of this machine that can draw r, or nil.
func installedFontWith(r rune) *sfnt.Font {
	installed.Lock()
	defer installed.Unlock()
	found, known := installed.byRune[r]
	if !known {
		found = search(r)
		installed.byRune[r] = found
	}
	return found
}

func search(r rune) *sfnt.Font {
	for _, f := range installed.loaded {
		if canDraw(f, r) {
			return f
		}
	}
	for _, path := range fontFiles() {
		if f := loadIfItDraws(path, r); f != nil {
			installed.loaded = append(installed.loaded, f)
			return f
		}
	}
	return nil
}

// loadIfItDraws leaves the file open if it returns a font, which reads from it.
func loadIfItDraws(path string, r rune) *sfnt.Font {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	if collection, err := sfnt.ParseCollectionReaderAt(file); err == nil {
		if f, err := collection.Font(0); err == nil && canDraw(f, r) {
			return f
		}
	}
	_ = file.Close()
	return nil
}

func canDraw(f *sfnt.Font, r rune) bool {
	return covers(f, r) && len(glyph(f, r, fixed.I(16))) > 0
}

// fontFiles lists the machine's fonts, upright sans-serif ones first.
var fontFiles = sync.OnceValue(func() []string {
	var paths []string
	for _, folder := range fontFolders() {
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
			// macOS's LastResort covers every character, with a placeholder.
			name := strings.ToLower(filepath.Base(path))
			if slices.Contains([]string{".ttf", ".ttc", ".otf", ".otc"}, filepath.Ext(name)) && !strings.HasPrefix(name, "lastresort") {
				paths = append(paths, path)
			}
			return nil
		})
	}
	slices.SortStableFunc(paths, func(a, b string) int { return cmp.Compare(unlikeness(a), unlikeness(b)) })
	return paths
})

func fontFolders() []string {
	folders := []string{"/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts"}
	if windows := os.Getenv("WINDIR"); windows != "" {
		folders = append(folders, filepath.Join(windows, "Fonts"))
	}
	if home, err := os.UserHomeDir(); err == nil {
		for _, folder := range []string{".fonts", ".local/share/fonts", "Library/Fonts"} {
			folders = append(folders, filepath.Join(home, folder))
		}
	}
	return folders
}

// unlikeness guesses from its file's name how much a font differs from the figures' own.
func unlikeness(path string) int {
	name := strings.ToLower(filepath.Base(path))
	score := 0
	for _, word := range []string{"bold", "italic", "oblique", "light", "thin", "black", "mono", "serif", "condensed"} {
		if strings.Contains(name, word) {
			score += 2
		}
	}
	if !strings.Contains(name, "sans") {
		score++
	}
	return score
}
