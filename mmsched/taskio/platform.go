package taskio

import (
	"cmp"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/datasets"
	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
)

// NamedPlatform is one platform of a list.
type NamedPlatform struct {
	Name     string
	Platform mmsched.Platform
}

// Platform returns the speeds that its argument gives, which is one of:
//
//	1,1,2  or  2x1,4x0.37   a list, where 4x repeats a speed
//	rk3399                  the name of a platform in [ShippedPlatforms]
//	cores.csv               a table with a column of speeds, or a file with a system
//	chips.csv:name          one platform of a table that has several
//
// Warnings go to standard error. Of the options, those on decoding a file apply.
func Platform(nameOrPathOrList string, options ...Option) (mmsched.Platform, error) {
	path, name := nameOrPathOrList, ""
	if cut := strings.LastIndex(path, ":"); cut > 0 && !isFile(path) && isFile(path[:cut]) {
		path, name = path[:cut], path[cut+1:]
	}
	if platform, err := shippedOrListed(nameOrPathOrList); err == nil || !isFile(path) {
		return platform, err
	}
	platforms, err := readPlatforms(path, name, options)
	if err != nil {
		return nil, err
	}
	if len(platforms) > 1 {
		return nil, fmt.Errorf("%s lists the platforms %s; choose one, as in %s", path, quoteAll(namesOf(platforms)), quote(path+":"+platforms[0].Name))
	}
	return platforms[0].Platform, nil
}

// ReadPlatforms returns every platform in a table with the columns platform, speed
// and optionally count, in order of appearance. Warnings go to standard error.
func ReadPlatforms(path string, options ...Option) ([]NamedPlatform, error) {
	return readPlatforms(path, "", options)
}

func readPlatforms(path, only string, options []Option) ([]NamedPlatform, error) {
	r, file, err := open(path, options)
	if err != nil {
		return nil, err
	}
	platforms := r.platforms(file, only)
	printWarnings(inOrder(r.warnings)...)
	if r.failed() {
		return nil, r.err()
	}
	return platforms, nil
}

// ShippedPlatforms returns the big.LITTLE chips of datasets/platforms.csv, which is
// built in. The fastest core of each chip has speed 1.
func ShippedPlatforms() []NamedPlatform {
	r, _ := newReader("the shipped platforms", nil)
	return r.platforms(content{text: datasets.Platforms()}, "")
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func namesOf(platforms []NamedPlatform) []string {
	names := make([]string, len(platforms))
	for i, platform := range platforms {
		names[i] = platform.Name
	}
	return names
}

var listStart = regexp.MustCompile(`(?i)^[\s\[(]*([-+−.,\d]*\d|[-+]?(inf|nan)\b)[^/\\]*$`)

func shippedOrListed(text string) (mmsched.Platform, error) {
	if listStart.MatchString(text) {
		return listedPlatform(text)
	}
	shipped := ShippedPlatforms()
	if i := slices.IndexFunc(shipped, func(p NamedPlatform) bool { return heading.Key(p.Name) == heading.Key(text) }); i >= 0 {
		return shipped[i].Platform, nil
	}
	if strings.Trim(text, " ,[]") == "" {
		return nil, mmsched.Platform{}.Validate()
	}
	return nil, fmt.Errorf("%s is not a list of speeds such as 1,1,2, a file, or a shipped platform (%s)", quote(text), strings.Join(namesOf(shipped), ", "))
}

var (
	repeated = regexp.MustCompile(`^(\d+) ?[xX×*] ?(.+)$`)
	// In "0,5 1" the comma may be a decimal mark.
	tightComma = regexp.MustCompile(`\d,\d`)
	looseSpace = regexp.MustCompile(`\d\s+\d`)
)

func listedPlatform(text string) (mmsched.Platform, error) {
	r, _ := newReader("speeds "+quote(text), nil)
	text = strings.Trim(text, " [](),;")
	var items []string
	switch {
	case strings.Contains(text, ";"):
		items = strings.Split(text, ";")
	case tightComma.MatchString(text) && looseSpace.MatchString(text):
		r.failf(place{}, "a comma could separate speeds or be a decimal mark; write 0.5,1 or 0,5;1")
	default:
		items = strings.Split(looseSpace.ReplaceAllStringFunc(looseSpace.ReplaceAllStringFunc(text, commaForSpace), commaForSpace), ",")
	}
	var entries []speedEntry
	for i, item := range items[:min(len(items), maxProcessors+1)] {
		c := &column{name: fmt.Sprintf("item %d", i+1)}
		entry := speedEntry{speed: value{text: strings.TrimSpace(item), column: c}}
		if parts := repeated.FindStringSubmatch(entry.speed.text); parts != nil {
			entry.count, entry.speed.text = value{text: parts[1], column: c}, parts[2]
		}
		entries = append(entries, entry)
	}
	platform := r.buildPlatform(entries, ',')
	if r.failed() {
		return nil, r.err()
	}
	return platform, nil
}

func commaForSpace(match string) string { return match[:1] + "," + match[len(match)-1:] }

// platforms returns the platforms in a file, or the one named only. It returns at
// least one unless it reports a fault.
func (r *reader) platforms(file content, only string) []NamedPlatform {
	if file.kind == textFile || file.kind == workbookFile {
		if table, found := r.table(file, matchSpeeds); found {
			return r.speedTable(table, only)
		}
		return nil
	}
	d := r.draft(file)
	r.warnings = nil // those on the tasks do not bear on the speeds
	if d == nil || d.platform == nil {
		if !r.failed() {
			r.failf(place{}, "the file gives no speeds")
		}
		return nil
	}
	return []NamedPlatform{{Name: cmp.Or(d.name, r.source), Platform: d.platform}}
}
