package value

// KeyIn returns the key by which a cell is looked up in a list or a map: its text,
// unless only its plain value is there. 1,234 finds the key "1234" too.
func KeyIn(all, key any) any {
	c, ok := key.(Cell)
	if !ok {
		return Plain(key)
	}
	c = c.spelt()
	if _, err := Field(all, c.text); err == nil {
		return c.text
	}
	return c.plain
}
