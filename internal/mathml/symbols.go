package mathml

import "strings"

// pairs reads a list of tokens, each followed by its character.
func pairs(list string) map[string]string {
	words := strings.Fields(list)
	found := map[string]string{}
	for i := 0; i < len(words); i += 2 {
		found[words[i]] = words[i+1]
	}
	return found
}

var (
	openers = pairs(`( ( [ [ \{ { \lbrace { \lfloor ⌊ \lceil ⌈ \langle ⟨ \lvert | \lVert ‖`)
	closers = pairs(`) ) ] ] \} } \rbrace } \rfloor ⌋ \rceil ⌉ \rangle ⟩ \rvert | \rVert ‖`)
	bars    = pairs(`| | \vert | \| ‖ \Vert ‖ / / \backslash \`)

	sizes  = pairs(`\big 1.2em \Big 1.8em \bigg 2.4em \Bigg 3em`)
	styles = pairs(`\displaystyle true \textstyle false`)
	fonts  = pairs(`\mathrm upright \mathbf bold \boldsymbol bold \mathit italic \mathcal script \mathscr script
		\mathbb double \mathsf sans \mathtt mono`)
	textStyles = map[string]string{
		`\text`: "", `\textrm`: "", `\mbox`: "", `\textbf`: "font-weight:bold", `\textit`: "font-style:italic",
		`\texttt`: "font-family:monospace", `\textsf`: "font-family:sans-serif",
	}
	accents = map[string]string{
		`\hat`: fixed("ˆ"), `\tilde`: fixed("˜"), `\dot`: fixed("˙"), `\ddot`: fixed("¨"), `\check`: fixed("ˇ"),
		`\vec`: fixed("→"), `\widehat`: "<mo>ˆ</mo>", `\widetilde`: "<mo>˜</mo>",
	}

	thinSpace = space("0.167")
	symbols   = symbolTable()
)

func fixed(symbol string) string { return element(`mo stretchy="false"`, symbol) }

func space(em string) string { return `<mspace width="` + em + `em"></mspace>` }

func function(name string, limits bool) atom {
	if limits {
		return atom{markup: element(`mo movablelimits="true" lspace="0" rspace="0"`, name), limits: true, function: true}
	}
	return atom{markup: element(`mi mathvariant="normal"`, name), function: true}
}

// symbolTable returns the tokens that take no argument.
func symbolTable() map[string]atom {
	table := map[string]atom{}
	add := func(tag string, limits bool, set map[string]string) {
		for token, symbol := range set {
			table[token] = atom{markup: element(tag, symbol), limits: limits}
		}
	}
	add("mi", false, pairs(`\alpha α \beta β \gamma γ \delta δ \epsilon ϵ \varepsilon ε \zeta ζ \eta η \theta θ \vartheta ϑ \iota ι
		\kappa κ \lambda λ \mu μ \nu ν \xi ξ \pi π \rho ρ \varrho ϱ \sigma σ \tau τ \upsilon υ \phi ϕ \varphi φ \chi χ \psi ψ \omega ω
		\ell ℓ \partial ∂`))
	add(`mi mathvariant="normal"`, false, pairs(`\Gamma Γ \Delta Δ \Theta Θ \Lambda Λ \Xi Ξ \Pi Π \Sigma Σ \Upsilon Υ \Phi Φ \Psi Ψ \Omega Ω
		\infty ∞ \emptyset ∅ \varnothing ∅ \nabla ∇ \forall ∀ \exists ∃ \neg ¬ \top ⊤ \bot ⊥ \prime ′ \square □ \checkmark ✓ \dagger †
		\ldots … \dots … \cdots ⋯ \vdots ⋮ \ddots ⋱ \% % \# # \& &amp; \_ _ \$ $ . .`))
	add("mo", false, pairs(`- − * ∗ \ast ∗ \star ⋆ \pm ± \mp ∓ \times × \cdot ⋅ \div ÷ \circ ∘ \bullet ∙ \oplus ⊕ \otimes ⊗
		\cup ∪ \cap ∩ \setminus ∖ \wedge ∧ \land ∧ \vee ∨ \lor ∨ \colon :
		\le ≤ \leq ≤ \ge ≥ \geq ≥ \leqslant ⩽ \geqslant ⩾ \lt &lt; \gt &gt; \ne ≠ \neq ≠ \ll ≪ \gg ≫ \approx ≈ \sim ∼ \simeq ≃ \cong ≅
		\equiv ≡ \propto ∝ \prec ≺ \succ ≻ \preceq ⪯ \succeq ⪰ \triangleq ≜ \coloneqq ≔ \lesssim ≲ \gtrsim ≳ \perp ⊥ \parallel ∥
		\in ∈ \notin ∉ \ni ∋ \subset ⊂ \subseteq ⊆ \supset ⊃ \supseteq ⊇`))
	add(`mo stretchy="false" lspace="0.278em" rspace="0.278em"`, false, pairs(`\mid ∣ \bmod mod \to → \rightarrow → \gets ← \leftarrow ←
		\leftrightarrow ↔ \Rightarrow ⇒ \Leftarrow ⇐ \Leftrightarrow ⇔ \longrightarrow ⟶ \Longrightarrow ⟹ \implies ⟹
		\Longleftrightarrow ⟺ \iff ⟺ \mapsto ↦ \uparrow ↑ \downarrow ↓`))
	add(`mo movablelimits="true"`, true, pairs(`\sum ∑ \prod ∏ \bigcup ⋃ \bigcap ⋂ \bigwedge ⋀ \bigvee ⋁`))
	add("mo", false, pairs(`\int ∫`))
	add(`mo stretchy="false" form="prefix"`, false, openers)
	add(`mo stretchy="false" form="postfix"`, false, closers)
	add(`mo stretchy="false" lspace="0" rspace="0"`, false, bars)

	for name := range strings.FieldsSeq("min max lim sup inf gcd det Pr") {
		table[`\`+name] = function(name, true)
	}
	for name := range strings.FieldsSeq("log ln lg exp sin cos tan arg dim deg") {
		table[`\`+name] = function(name, false)
	}
	spaces := pairs(`\, 0.167 \: 0.222 \; 0.278 \! 0 ~ 0.333 \quad 1 \qquad 2 \nonumber 0 \notag 0`)
	for _, blank := range " \t\n" {
		spaces[`\`+string(blank)] = spaces["~"]
	}
	for token, em := range spaces {
		table[token] = atom{markup: space(em)}
	}
	return table
}

// alphabets gives where each font's A and 0 are among Unicode's mathematical letters.
var alphabets = map[string]struct {
	letters, digits rune
	elsewhere       map[string]string // letters that Unicode had before that block
}{
	"bold":   {letters: '𝐀', digits: '𝟎'},
	"italic": {letters: '𝐴', digits: '0', elsewhere: pairs(`h ℎ`)},
	"script": {letters: '𝒜', digits: '0', elsewhere: pairs(`B ℬ E ℰ F ℱ H ℋ I ℐ L ℒ M ℳ R ℛ e ℯ g ℊ o ℴ`)},
	"double": {letters: '𝔸', digits: '𝟘', elsewhere: pairs(`C ℂ H ℍ N ℕ P ℙ Q ℚ R ℝ Z ℤ`)},
	"sans":   {letters: '𝖠', digits: '𝟢'},
	"mono":   {letters: '𝙰', digits: '𝟶'},
}

func styled(text, font string) string {
	alphabet, ok := alphabets[font]
	if !ok {
		return text
	}
	if letter, ok := alphabet.elsewhere[text]; ok {
		return letter
	}
	return strings.Map(func(r rune) rune {
		switch {
		case 'A' <= r && r <= 'Z':
			return alphabet.letters + r - 'A'
		case 'a' <= r && r <= 'z':
			return alphabet.letters + 26 + r - 'a'
		case '0' <= r && r <= '9':
			return alphabet.digits + r - '0'
		}
		return r
	}, text)
}
