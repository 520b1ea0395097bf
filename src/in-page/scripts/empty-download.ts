export function downloadEmptyFile(): void {
  Object.assign(document.createElement('a'), { href: 'data:text/plain,', download: 'drivewright.txt' }).click();
}
