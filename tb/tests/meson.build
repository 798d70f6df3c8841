subdir('fuzz')

selection = get_option('b_sanitize') == 'none' ? [] : ['-m', 'not unsanitized']
pytest = find_program('pytest-3', 'pytest', required: get_option('tests'), disabler: true)

# Each folder of end-to-end tests is one Meson test, so that they run side by side.
# The longest come first, so that no core is left idle at the end.
suites = [
  'install',
  'sim',
  'designs',
  'cases',
  'components',
  'flows',
  'docs',
  'run',
  'vectors',
  'trace',
  'report',
  'waves',
  'cli',
]
# The others link the libraries into a program or a simulator that has no sanitizer's runtime.
sanitized = ['sim', 'run', 'vectors', 'trace', 'report', 'waves', 'cli']
foreach suite : suites
  test(
    suite,
    pytest,
    args: ['-q', '-rs', '-p', 'no:cacheprovider', selection, meson.current_source_dir() / suite],
    env: {'LCDSIM_BUILD': meson.project_build_root(), 'PYTHONDONTWRITEBYTECODE': '1'},
    suite: suite in sanitized ? ['end-to-end', 'sanitized'] : 'end-to-end',
    timeout: 2700, # only against a hang: on one core, a suite can take 900 s
  )
endforeach
