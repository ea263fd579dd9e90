package keep

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
)

// Generated writes a receipt which says that the file at path can be made again. The file is then not precious until it changes.
// This is for a format with no room for a mark, such as CSV.
// A failure to write the receipt is no error: the file just stays precious.
func Generated(path string) {
	if !hasContent(path) {
		return
	}
	sum, err := checksum(path)
	receipt := receiptOf(path)
	if err == nil && os.MkdirAll(filepath.Dir(receipt), 0o700) == nil {
		_ = os.WriteFile(receipt, []byte(sum), 0o600)
	}
}

// hasReceipt reports whether a file is unchanged since Generated recorded it.
func hasReceipt(path string) bool {
	recorded, err := os.ReadFile(receiptOf(path))
	if err != nil {
		return false
	}
	sum, err := checksum(path)
	return err == nil && sum == string(recorded)
}

func receiptOf(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return filepath.Join(Folder(), "generated", fmt.Sprintf("%.12x", sha256.Sum256([]byte(path))))
}

// checksum is a file's SHA-256, in hex.
func checksum(path string) (string, error) {
	sum := sha256.New()
	err := copyFile(sum, path)
	return fmt.Sprintf("%x", sum.Sum(nil)), err
}
