//! XBM as it stands in people's sketches.
//!
//! The decoder takes only the strict form that image editors write. Once pasted into a sketch, an
//! XBM gains comments, `const`, `PROGMEM` and other names.

/// The strict form of the first XBM in `source`, on the lines that it had, if there is one.
pub fn tidy(source: &str) -> Option<String> {
    let code = without_comments(source);
    let (head, rest) = code.split_once('{')?;
    let data = rest.split('}').next()?;
    let (width, height) = (defined(head, "width")?, defined(head, "height")?);
    let blank_lines = "\n".repeat(head.matches('\n').count().saturating_sub(2));
    Some(format!(
        "#define x_width {width}\n#define x_height {height}\n\
         static char x_bits[] = {{{blank_lines}{data}}};"
    ))
}

/// The value of the first macro whose name ends in `suffix`.
fn defined<'a>(code: &'a str, suffix: &str) -> Option<&'a str> {
    code.lines().find_map(|line| {
        let mut words = line
            .trim_start()
            .strip_prefix("#define")?
            .split_whitespace();
        let name = words.next()?.to_lowercase();
        words.next().filter(|_| name.ends_with(suffix))
    })
}

fn without_comments(mut source: &str) -> String {
    let mut code = String::new();
    while let Some((before, after)) = source.split_once('/') {
        code += before;
        source = if let Some(block) = after.strip_prefix('*') {
            let (comment, rest) = block.split_once("*/").unwrap_or((block, ""));
            code.extend(comment.matches('\n'));
            rest
        } else if after.starts_with('/') {
            after.trim_start_matches(|letter| letter != '\n')
        } else {
            code.push('/');
            after
        };
    }
    code + source
}
