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
	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// Platform returns the speeds that its argument gives, which is one of:
//
//	1,1,2  or  2x1,4x0.37   a list, where 4x repeats a speed
//	rk3399                  the name of a platform in [ShippedPlatforms]
//	cores.csv               a table with a column of speeds, or a file with a system
//	chips.csv:name          one platform of a table that has several
//
// Warnings go to standard error.
func Platform(nameOrPathOrList string) (mmsched.Platform, error) {
	platform, warnings, err := platformOf(nameOrPathOrList)
	printWarnings(inOrder(warnings)...)
	return platform, err
}

func platformOf(text string, options ...Option) (mmsched.Platform, []message, error) {
	path, name := text, ""
	if cut := strings.LastIndex(path, ":"); cut > 0 && !isFile(path) && isFile(path[:cut]) {
		path, name = path[:cut], path[cut+1:]
	}
	if platform, err := shippedOrListed(text); err == nil || !isFile(path) {
		return platform, nil, err
	}
	platforms, warnings, err := readPlatforms(path, name, options)
	switch {
	case err != nil:
		return nil, warnings, err
	case len(platforms) > 1:
		return nil, warnings, fmt.Errorf("%s lists the platforms %s; choose one, as in %s:%s", path, quoteAll(namesOf(platforms)), path, plain(platforms[0].Name))
	}
	return platforms[0].Platform, warnings, nil
}

// ReadPlatforms returns every platform in a table with the columns platform, speed
// and optionally count, in order of appearance. Warnings go to standard error. Of
// the options, [DecimalMark], [Encoding] and [Sheet] apply.
func ReadPlatforms(path string, options ...Option) ([]mmsched.NamedPlatform, error) {
	platforms, warnings, err := readPlatforms(path, "", options)
	printWarnings(inOrder(warnings)...)
	return platforms, err
}

func readPlatforms(path, only string, options []Option) ([]mmsched.NamedPlatform, []message, error) {
	r, file, err := open(path, options)
	if err != nil {
		return nil, nil, err
	}
	platforms := r.platforms(file, only)
	if r.failed() {
		platforms = nil
	}
	return platforms, r.warnings, r.err()
}

// ShippedPlatforms returns the big.LITTLE chips of datasets/platforms.csv, which is
// built in. The fastest core of each chip has speed 1.
func ShippedPlatforms() []mmsched.NamedPlatform {
	return plainReader("the shipped platforms").platforms(content{text: datasets.Platforms()}, "")
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func namesOf(platforms []mmsched.NamedPlatform) []string {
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
	if i := slices.IndexFunc(shipped, func(p mmsched.NamedPlatform) bool { return heading.Key(p.Name) == heading.Key(text) }); i >= 0 {
		return shipped[i].Platform, nil
	}
	if strings.Trim(text, " ,[]") == "" {
		return nil, mmsched.Platform{}.Validate()
	}
	return nil, fmt.Errorf("%s is not a list of speeds such as 1,1,2, a file, or a shipped platform (%s)", quote(text), strings.Join(namesOf(shipped), ", "))
}

var (
	repeated        = regexp.MustCompile(`^(\d+) ?[xX×*] ?(.+)$`)
	spaceAroundMark = regexp.MustCompile(`\s*([,xX×*])\s*`)
	spaceAfterSpeed = regexp.MustCompile(`\s+`)
	// In "0,5 1" the comma may be a decimal mark.
	tightComma = regexp.MustCompile(`\d,\d`)
	looseSpace = regexp.MustCompile(`\d\s+\d`)
)

func listedPlatform(text string) (mmsched.Platform, error) {
	r := plainReader("speeds " + quote(text))
	text = strings.Trim(text, " [](),;")
	var items []string
	switch {
	case strings.Contains(text, ";"):
		if items = strings.Split(text, ";"); strings.Contains(text, ",") {
			r.mark = quantity.Comma
		}
	case tightComma.MatchString(text) && looseSpace.MatchString(text):
		r.failf(place{}, "a comma could separate speeds or be a decimal mark; write 0.5,1 or 0,5;1")
	default:
		items = strings.Split(spaceAfterSpeed.ReplaceAllString(spaceAroundMark.ReplaceAllString(text, "$1"), ","), ",")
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

// platforms returns the platforms in a file, or the one named only. It returns at
// least one unless it reports a fault.
func (r *reader) platforms(file content, only string) []mmsched.NamedPlatform {
	if file.kind == textFile || file.kind == workbookFile {
		if table, found := r.table(file, matchSpeeds); found {
			return r.speedTable(table, only)
		}
		return nil
	}
	d := r.draft(file)
	r.warnings = nil // they are about the tasks
	if d == nil || d.platform == nil {
		if !r.failed() {
			r.failf(place{}, "the file gives no speeds")
		}
		return nil
	}
	return []mmsched.NamedPlatform{{Name: cmp.Or(d.name, r.source), Platform: d.platform}}
}
