package catalog_test

import (
	"maps"
	"path/filepath"
	"testing"

	"ledtui/chips/catalog"
	"ledtui/internal/testkit"
	"ledtui/model"
)

// A setting that no frozen sample has could be renamed, and old files broken, without a test failing.
func TestEverySampleCompilesAndEverySettingHasOne(t *testing.T) {
	paths, _ := filepath.Glob(testkit.Path("testdata/format1/*.toml"))
	sampled := model.Settings{}
	for _, path := range paths {
		design, _, err := catalog.Load(path)
		if err != nil {
			t.Error(err)
		}
		maps.Copy(sampled, design.Settings)
		for _, pattern := range design.Patterns {
			maps.Copy(sampled, pattern.Settings)
		}
	}
	for _, part := range catalog.Parts() {
		for _, setting := range part.Family.Settings() {
			if sampled[setting.Name] == "" {
				t.Errorf("no sample has the %s's setting %s; add one to testdata/format1", part, setting.Name)
			}
		}
	}
}
