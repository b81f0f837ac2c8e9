//! What the command line asks for.

pub const HELP: &str = "
Run the Scheme program FILE, or with no program, read and evaluate interactively.

These end the options. What follows them is left for (command-line):
  [-s] FILE          run FILE and exit
  -c EXPRESSIONS     evaluate EXPRESSIONS and exit
  --                 work interactively

  -L FOLDER          search FOLDER first for modules
  -x EXTENSION       try EXTENSION first on the names of modules' files
  -l FILE            load FILE before going on
  -ds                run the -s program here, ahead of the -l files that follow
  -e PROCEDURE       last of all, call PROCEDURE with the list of arguments
  -q                 do not load ~/.guile when working interactively
  --use-srfi=N,...   import these SRFIs
  --r6rs, --r7rs     read and find source files as that standard does
  \\ FILE             take more options from the second line of the script FILE
  --no-auto-compile  neither use nor fill the cache of compiled code
  --auto-compile     use it, whatever GUILE_AUTO_COMPILE says
  --fresh-auto-compile
                     fill it afresh
  -h, --help         show this text
  -v, --version      show the version

To compile FILE for load-compiled, into OUT or else the cache:
  compile [-L FOLDER]... FILE [-o OUT]

Accepted for Guile's sake: -C FOLDER, --debug, --no-debug and --language=scheme.
";

#[derive(Debug, PartialEq)]
pub enum Request {
    Help,
    Version,
    Run(Command),
}

#[derive(Debug, PartialEq)]
pub enum Step {
    Load(String),
    Evaluate(String),
    UseSrfis(Vec<u32>),
    Compile {
        file: String,
        output: Option<String>,
    },
    /// Call the builtin with this name.
    Call(&'static str),
}

#[derive(Debug, Default, PartialEq)]
pub struct Command {
    pub load_path: Vec<String>,
    pub extensions: Vec<String>,
    pub steps: Vec<Step>,
    pub entry_point: Option<String>,
    /// What `(command-line)` returns.
    pub arguments: Vec<String>,
    pub is_interactive: bool,
    pub loads_init_file: bool,
    /// Whether to use the cache of compiled code, if an option says.
    pub auto_compiles: Option<bool>,
    pub refreshes_cache: bool,
}

/// Understand a command line, or say what is wrong with it.
pub fn parse(arguments: Vec<String>) -> Result<Request, String> {
    // A script of that name comes first, as it would in Guile.
    if arguments.get(1).is_some_and(|it| it == "compile" && !std::path::Path::new(it).is_file()) {
        return parse_compile(arguments);
    }
    let mut rest = arguments.into_iter();
    let mut name = rest.next().unwrap_or_default();
    let mut command = Command { is_interactive: true, loads_init_file: true, ..Command::default() };
    let (mut script, mut script_position) = (None, None);
    while let Some(argument) = rest.next() {
        let (switch, attached) = match argument.split_once('=') {
            Some((switch, value)) if switch.starts_with("--") => (switch, Some(value.to_owned())),
            _ => (argument.as_str(), None),
        };
        let operand = || {
            attached.or_else(|| rest.next()).ok_or_else(|| format!("missing argument to {switch}"))
        };
        match switch {
            "-h" | "--help" => return Ok(Request::Help),
            "-v" | "--version" => return Ok(Request::Version),
            "--" => break,
            "-s" => script = Some(operand()?),
            _ if !switch.starts_with('-') => script = Some(argument.clone()),
            "-c" => {
                command.steps.push(Step::Evaluate(operand()?));
                command.is_interactive = false;
                break;
            }
            "-L" => command.load_path.push(operand()?),
            "-x" => command.extensions.push(operand()?),
            "-l" => command.steps.push(Step::Load(operand()?)),
            "-e" => command.entry_point = Some(operand()?),
            "-q" => command.loads_init_file = false,
            "-ds" if script_position.is_some() => return Err("-ds may be given only once".into()),
            "-ds" => script_position = Some(command.steps.len()),
            "--use-srfi" => command.steps.push(Step::UseSrfis(srfi_numbers(&operand()?)?)),
            "--r6rs" => command.steps.push(Step::Call("install-r6rs!")),
            "--r7rs" => command.steps.push(Step::Call("install-r7rs!")),
            "--language" => match operand()?.as_str() {
                "scheme" => {}
                other => return Err(format!("the only language is scheme, not {other}")),
            },
            "-C" => _ = operand()?,
            "--debug" | "--no-debug" => {}
            "--auto-compile" => command.auto_compiles = Some(true),
            "--no-auto-compile" => command.auto_compiles = Some(false),
            "--fresh-auto-compile" => {
                (command.auto_compiles, command.refreshes_cache) = (Some(true), true)
            }
            _ => return Err(format!("unrecognized switch {argument}")),
        }
        if script.is_some() {
            break;
        }
    }
    if let Some(script) = script {
        name.clone_from(&script);
        command.steps.insert(script_position.unwrap_or(command.steps.len()), Step::Load(script));
        command.is_interactive = false;
    } else if script_position.is_some() {
        return Err("-ds needs a program, given with -s".into());
    }
    command.arguments = [name].into_iter().chain(rest).collect();
    Ok(Request::Run(command))
}

fn parse_compile(arguments: Vec<String>) -> Result<Request, String> {
    let mut command = Command { arguments: arguments[..1].to_vec(), ..Command::default() };
    let (mut rest, mut file, mut output) = (arguments.into_iter().skip(2), None, None);
    while let Some(argument) = rest.next() {
        let mut operand = || rest.next().ok_or_else(|| format!("missing argument to {argument}"));
        match argument.as_str() {
            "-h" | "--help" => return Ok(Request::Help),
            "-o" => output = Some(operand()?),
            "-L" => command.load_path.push(operand()?),
            switch if switch.starts_with('-') => {
                return Err(format!("unrecognized switch {switch}"));
            }
            _ if file.is_some() => return Err("compile takes one file".into()),
            _ => file = Some(argument),
        }
    }
    command.steps.push(Step::Compile { file: file.ok_or("compile needs a file")?, output });
    Ok(Request::Run(command))
}

fn srfi_numbers(text: &str) -> Result<Vec<u32>, String> {
    let numbers: Result<_, _> = text.split(',').map(str::parse).collect();
    numbers.map_err(|_| format!("invalid SRFI specification {text}"))
}
