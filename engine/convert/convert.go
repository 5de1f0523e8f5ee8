// Package convert carries choreographies to and from other tools' formats.
package convert
