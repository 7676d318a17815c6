package results

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"
)

//go:embed page
var pageFiles embed.FS

// pageView fills page/page.html.
type pageView struct {
	Target, Workload string
	Kind, Headline   string
	Explanation      []string
	Model            *pageModel

	Policy string
	Style  template.CSS
	Script template.JS
}

// WriteHTML writes a trace as one page that needs no network.
func WriteHTML(w io.Writer, target string, t *Trace) error {
	page, err := template.ParseFS(pageFiles, "page/page.html")
	if err != nil {
		return err
	}
	style, err := joinPageFiles("page.css")
	if err != nil {
		return err
	}
	script, err := joinPageFiles("dom.js", "trace.js", "timeline.js", "source.js", "state.js", "controls.js")
	if err != nil {
		return err
	}
	view := pageView{
		Target: target, Workload: t.Workload, Explanation: t.Explanation, Model: newPageModel(t),
		Style: template.CSS(style), Script: template.JS(script),
		Policy: fmt.Sprintf("default-src 'none'; style-src %s; script-src %s; base-uri 'none'; form-action 'none'", policyHash(style), policyHash(script)),
	}
	view.Kind, view.Headline = pageHeadline(t)
	return page.Execute(w, view)
}

// pageHeadline returns the page's class in page.css, and the words that follow the target's name.
func pageHeadline(t *Trace) (kind, headline string) {
	switch {
	case !slices.ContainsFunc(t.Operations, func(op Operation) bool { return op.Offending }):
		return "execution", "in a replay that does not reproduce the saved trace"
	case t.Witness != "":
		return "witness", "at the worst case of " + t.Witness
	case t.Property == Linearizable || strings.HasSuffix(t.Property, "-free"):
		return "violation", "is not " + t.Property
	}
	return "violation", "violates " + t.Property
}

func joinPageFiles(names ...string) (string, error) {
	var joined strings.Builder
	for _, name := range names {
		text, err := pageFiles.ReadFile("page/" + name)
		if err != nil {
			return "", err
		}
		joined.WriteString("\n")
		joined.Write(text)
	}
	// A browser drops the carriage returns of a Windows checkout before it hashes.
	return strings.ReplaceAll(joined.String(), "\r", ""), nil
}

// policyHash lets exactly this inline text through the Content-Security-Policy.
func policyHash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
