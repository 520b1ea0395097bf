// 70 short tests of page transitions. Each begins by checking that nothing is left of the one before.
module.exports = function declareTests({ test, expect }) {
  const arrivesAt = async (page, chapter, visit) => {
    await expect(page.locator('#visits')).toHaveText(`Visit ${visit}`);
    await expect(page.getByRole('heading')).toHaveText(`Chapter ${chapter}`);
  };
  const follow = async (page, chapter, visit) => {
    await page.getByRole('link', { name: `Chapter ${chapter}` }).click();
    await arrivesAt(page, chapter, visit);
  };
  const like = async (page, title) => {
    const frame = page.getByTitle(title).contentFrame();
    await frame.getByRole('button').click();
    await expect(frame.getByRole('status')).toHaveText('1 likes');
  };

  const stories = {
    async 'follows a link'(page, chapter) {
      await follow(page, chapter, 2);
      await expect(page).toHaveURL(`/book/${chapter}`);
    },
    async 'goes back'(page, chapter) {
      await follow(page, chapter, 2);
      await page.goBack();
      await arrivesAt(page, 1, 3);
    },
    async 'keeps its cookies and items over a reload'(page, chapter) {
      await follow(page, chapter, 2);
      await page.reload();
      await expect(page.locator('#reader')).toHaveText('A returning reader');
      expect(await page.evaluate(() => [sessionStorage.last, document.cookie])).toEqual([
        `/book/${chapter}`,
        `last=${chapter}`,
      ]);
    },
    async 'uses a frame and leaves it'(page, chapter) {
      await like(page, 'Notes');
      await page.goto(`/book/${chapter}`);
      await arrivesAt(page, chapter, 2);
    },
    async 'uses a frame of another site'(page, chapter) {
      await follow(page, 2, 2);
      await like(page, 'Comments');
      await follow(page, chapter, 3);
    },
    async 'reads three more chapters'(page, chapter) {
      for (const [index, next] of [chapter, 1, chapter].entries()) await follow(page, next, index + 2);
    },
    async 'stores cookies in the context'(page, chapter) {
      await page.goto(`/book/${chapter}`);
      const cookies = await page.context().cookies();
      expect(cookies.map(({ name }) => name).sort()).toEqual(['last', 'reader']);
    },
  };

  for (let round = 0; round < 10; round++) {
    for (const [title, story] of Object.entries(stories)) {
      test(`${title} ${round}`, async ({ page }) => {
        await page.goto('/book/1');
        await expect(page.locator('#reader')).toHaveText('A new reader');
        await arrivesAt(page, 1, 1);
        await story(page, 3 + (round % 3));
      });
    }
  }
};
